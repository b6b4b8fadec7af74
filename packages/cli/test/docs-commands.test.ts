import { execFile } from 'node:child_process'
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { builtPackage, CONTROL_REPO, commitAll, edit, git, ROOT, repositoryOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { mockPuppetDb, TLS } from '../../site/test/support.ts'
import { COMMANDS } from '../src/commands/index.ts'
import { buildProgram } from '../src/main.ts'

const read = (name) => readFileSync(join(ROOT, name), 'utf8')
const guides = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'))
const pages = ['README.md', 'CONTRIBUTING.md', ...guides.map((name) => `docs/${name}`)]

/** What a command takes for granted, beyond the example control repo: a pattern, and a script that provides it. */
const GIVEN = [
  [/old\.json/, 'pupcat compile --node www1 > old.json; pupcat compile --node www2 > new.json'],
  [/^pupcat merge/, 'for n in 1 2; do pupcat diff --from main --shard $n/2 --report reports/$n.json; done'],
  [/^pupcat snapshot --shard/, 'pupcat snapshot --update'],
  [/pupcat spec/, `mkdir -p spec/hosts; echo "describe('db') { it { should compile } }" > spec/hosts/db_spec.rb`],
  [
    /init_spec/,
    `mkdir spec/classes; echo "describe('nginx') { it { expect(1).to eq 1 } }" > spec/classes/init_spec.rb`,
  ],
  [/include ntp/, "mkdir -p modules/ntp/manifests; echo 'class ntp {}' > modules/ntp/manifests/init.pp"],
  [/compile --check --node/, `printf "\\n\\n\\n\\n\\n\\nservice { 'app': ensure => 'runing' }\\n" > manifests/site.pp`],
] as const

/** These build, test or time pupcat itself, which a test cannot wait for. */
const isForContributors = (text) => /\bpnpm\b/.test(text)

/** The commands of each `sh` and `console` block. A `console` block also says what each prints. */
function blocksOf(page) {
  return Array.from(read(page).matchAll(/^```(sh|console)\n(.*?)^```/gms), ([, language, block]) => {
    const text = block.replaceAll('\\\n', '')
    const commands =
      language === 'sh'
        ? Array.from(text.matchAll(/^[^#\n].*/gm), ([line]) => ({ line }))
        : Array.from(text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, line, prints]) => ({ line, prints }))
    return { text: commands.map(({ line }) => line).join('\n'), commands }
  })
}

/** The example control repo with pupcat installed, a tag, a PuppetDB's certificates and an edit that is not committed. */
function controlRepo() {
  const cwd = repositoryOf({ Puppetfile: '', '.gitignore': 'node_modules\n', 'package.json': '{}' })
  cpSync(CONTROL_REPO, cwd, { recursive: true })
  const certificates = { 'ca.pem': TLS.caFile, 'ci.pem': TLS.certFile, 'ci.key': TLS.keyFile }
  for (const [name, file] of Object.entries(certificates)) copyFileSync(file, join(cwd, name))
  commitAll(cwd)
  git(cwd, 'tag', 'v1.4')
  edit(cwd, { 'modules/nginx/templates/site.conf.erb': 'server {}\n' })
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
  symlinkSync(join(builtPackage(), 'bin.cjs'), join(cwd, 'node_modules/.bin/pupcat'))
  return cwd
}

/** Keeps a command inside the test: any URL becomes a mock PuppetDB's, and /tmp a folder of its own. */
async function confined(line, temporary) {
  const [url, scheme] = /\b(https?):\/\/\S+/.exec(line) ?? []
  const local = line.replaceAll('/tmp/', `${temporary}/`)
  if (!url) return local
  const inventory = ({ offset }) => (offset ? [] : [{ certname: 'www3', facts: {} }])
  return local.replace(url, (await mockPuppetDb(inventory, { tls: scheme === 'https' })).url)
}

function shell(line, cwd) {
  const PATH = `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}`
  const env = { ...process.env, PATH, NO_COLOR: '1', npm_config_offline: 'true' }
  return new Promise((resolve) => {
    execFile('sh', ['-c', `exec 2>&1\n${line}`], { cwd, env }, (error, output) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, output }),
    )
  })
}

/** 2 is how a diff says that it found changes. */
function allowedStatuses({ line, prints }) {
  if (prints?.startsWith('error[')) return [1]
  return /pupcat (diff|merge)/.test(line) ? [0, 2] : [0]
}

describe.each(pages)('%s', (page) => {
  for (const { text, commands } of blocksOf(page).filter((block) => !isForContributors(block.text))) {
    test(`runs as written: ${commands[0].line}`, async () => {
      const [cwd, temporary] = [controlRepo(), scratchFolder()]
      for (const [pattern, script] of GIVEN) if (pattern.test(text)) await shell(script, cwd)
      for (const command of commands) {
        const { status, output } = await shell(await confined(command.line, temporary), cwd)
        expect.soft(allowedStatuses(command), `${command.line}\n${output}`).toContain(status)
        if (command.prints !== undefined) expect.soft(output.trimEnd()).toBe(command.prints.trimEnd())
      }
    })
  }

  test('names only commands, flags and scripts that exist', () => {
    const { commands } = buildProgram(COMMANDS.map((spec) => spec.name))
    const flags = new Map(commands.map((command) => [command.name(), command.options.map(({ long }) => long)]))
    const inProse = Array.from(read(page).matchAll(/`pupcat ([a-z]+)([^`]*)`/g), ([, name, rest]) => [
      ...(flags.has(name) ? [] : [name]),
      ...(rest.match(/--[\w-]+/g) ?? []).filter((flag) => flag !== '--help' && !flags.get(name)?.includes(flag)),
    ])
    const scripts = ['install', ...Object.keys(JSON.parse(read('package.json')).scripts)]
    const named = read(page).matchAll(/(?:`|^|&& |--yes )pnpm(?:@10)? (?:--filter \S+ )?([a-z][\w:]*)/gm)
    const unknown = Array.from(named, ([, name]) => name).filter((name) => !scripts.includes(name))
    expect([...inProse.flat(), ...unknown]).toEqual([])
  })
})
