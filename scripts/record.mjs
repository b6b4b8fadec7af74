// Records Puppet's answers to conformance cases: `pnpm record [--new] FILE.cases...`. See CONTRIBUTING.md.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { catalogAnswer, errorAnswer } from './conformance/answers.mjs'
import { layOut, readAnswers, readCases, writeAnswers } from './conformance/cases.mjs'

const PUPPET_COMPILE = fileURLToPath(new URL('puppet-compile', import.meta.url))
const { values, positionals } = parseArgs({ options: { new: { type: 'boolean' } }, allowPositionals: true })

function puppetVersion() {
  try {
    return execFileSync('ruby', ['-rpuppet/version', '-e', 'print Puppet.version'], { stdio: 'pipe' }).toString()
  } catch {
    return undefined
  }
}

/**
 * @param {import('./conformance/cases.mjs').Case[]} cases
 * @param {string} work
 * @returns {[name: string, answer: string][]}
 */
function askPuppet(cases, work) {
  const jobs = cases.map((testCase, at) => {
    const environmentpath = join(work, `case${at}`)
    const { name, node, compat } = testCase
    return { name, flags: { environmentpath, node, compat, facts: layOut(testCase, environmentpath) } }
  })
  const input = jobs.map(({ flags }) => `${JSON.stringify(flags)}\n`).join('')
  const lines = execFileSync('ruby', [PUPPET_COMPILE, '--batch'], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  }).split('\n')
  return jobs.map(({ name, flags: { node, environmentpath: environmentPath } }, at) => {
    const line = lines[at] ?? ''
    /** @type {{ error?: string, logs: { level: string, message: string }[] }} */
    const { error, logs } = JSON.parse(line)
    if (error !== undefined) return [name, errorAnswer(error, { environmentPath })]
    const catalog = line.slice('{"catalog":'.length, line.lastIndexOf(',"logs":['))
    const notices = logs.filter((log) => log.level === 'notice').map((log) => log.message)
    return [name, catalogAnswer(catalog, notices, { node, environmentPath })]
  })
}

/**
 * @param {string} file
 * @param {string} work
 */
function record(file, work) {
  const cases = readCases(file)
  const old = readAnswers(file)
  const asked = cases.filter(({ name }) => !(values.new && old.has(name)))
  const fresh = new Map(askPuppet(asked, work))
  writeAnswers(file, new Map(cases.map(({ name }) => [name, fresh.get(name) ?? old.get(name) ?? ''])))
  const errors = [...fresh.values()].filter((answer) => answer.startsWith('error: '))
  console.log(`${file}: recorded ${fresh.size} answers, ${errors.length} of them errors`)
}

const version = puppetVersion()
if (positionals.length === 0 || !positionals.every((file) => file.endsWith('.cases'))) {
  console.error('Usage: pnpm record [--new] FILE.cases...')
  process.exit(64)
}
if (!version?.startsWith('8.')) {
  console.error(
    `Answers come from Puppet 8, but Ruby finds ${version ?? 'none'}. Put Puppet 8's lib folder on RUBYLIB.`,
  )
  process.exit(1)
}
for (const file of positionals) {
  const work = realpathSync(mkdtempSync(join(tmpdir(), 'pupcat-record-')))
  try {
    record(file, work)
  } finally {
    rmSync(work, { recursive: true })
  }
}
