// Asks a build what a release's folder in fixtures/releases asks. The release's answers and today's both come from here.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** @typedef {ReturnType<typeof setUp>} Repo */

/** @param {string} release */
export const commandsOf = (release) => readFileSync(join(release, 'commands.txt'), 'utf8').trim().split('\n')

/**
 * Sets the release's control repo up in the empty folder `work`. `run` runs a shell script there, on `build`.
 * @param {string} release
 * @param {string} build
 * @param {string} work
 */
export function setUp(release, build, work) {
  const [cwd, bin] = [join(work, 'repo'), join(work, 'bin')]
  cpSync(join(release, 'repo'), cwd, { recursive: true })
  mkdirSync(bin)
  symlinkSync(join(build, 'bin.cjs'), join(bin, 'pupcat'))
  symlinkSync(process.execPath, join(bin, 'node'))
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))),
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_CONFIG_NOSYSTEM: '1',
    NO_COLOR: '1',
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    PUPCAT_LIBRARY: pathToFileURL(join(build, 'index.js')).href,
  }
  execFileSync('sh', ['-e', join(release, 'prepare.sh')], { cwd, env })
  /** @param {string} text */
  const portable = (text) =>
    text
      .replaceAll(cwd, '/repo')
      .replace(/"version":\d{9,}/, '"version":0')
      .replace(/(?<="catalog_uuid":")[^"]+/, '')
  /** @param {string} script */
  const run = (script) => {
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' })
    return { status, stdout: portable(stdout), stderr }
  }
  return { cwd, run, portable }
}

/**
 * Output as the JSON values that it holds, one in all or one a line. Other output, and a catalog, stay exact text.
 * @param {string} text
 * @returns {string | unknown[]}
 */
export function parseOutput(text) {
  if (text.includes('"catalog_format"')) return text
  for (const parts of [[text], text.trim().split('\n')]) {
    try {
      return parts.map((part) => JSON.parse(part))
    } catch {}
  }
  return text
}

/**
 * Each flag of each command, and each value of those that take one of a few, as in `diff --format json`.
 * @param {Repo['run']} run
 */
export function flagsOf(run) {
  const commands = run('pupcat --help').stdout.split('Commands:')[1]?.split('Examples:')[0]
  const names = commands?.match(/(?<=^ {2})(?!help\b)[a-z]+/gm)
  if (!names) throw new Error('pupcat --help lists no commands')
  return Object.fromEntries(names.map((name) => [name, flagsIn(run(`pupcat ${name} --help`).stdout)]))
}

/** @param {string} help */
function flagsIn(help) {
  const entries = help.replace(/Examples:.*/s, '').split(/^ {2}(?=-)/m)
  return entries.slice(1).flatMap((entry) => {
    const [usage = ''] = entry.split(/ {2}|\n/)
    const flags = usage.match(/(?<![\w<[-])-[\w-]+/g) ?? []
    const choices = /\(choices:([^)]*)/.exec(entry)?.[1]?.match(/(?<=")[\w.-]+(?=")/g) ?? []
    const value = /[<[]/.exec(usage)?.[0].replace('<', '=VALUE').replace('[', '[=VALUE]') ?? ''
    return [...flags.map((flag) => flag + value), ...choices.map((choice) => `${flags.at(-1)}=${choice}`)]
  })
}

/** @param {Repo['run']} run */
export function exportsOf(run) {
  const script = 'import(process.env.PUPCAT_LIBRARY).then((all) => console.log(Object.keys(all).join(" ")))'
  return run(`node -e '${script}'`).stdout.trim().split(' ')
}
