import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { commitAll, edit, factsOf, pupcat, repositoryOf, scratchFolder, startPupcat } from '@pupcat/harness'
import { expect, onTestFinished, test, vi } from 'vitest'

vi.setConfig({ testTimeout: 240_000 })

const WAITING = 'Watching for edits. Ctrl-C stops.\n'
const helper = (value) => `Puppet::Functions.create_function(:helper) { def helper = '${value}' }`
const SITE = {
  ...factsOf('a', 'b'),
  'manifests/site.pp': 'node a { include m }\nnode default {}',
  'modules/m/manifests/init.pp': 'class m($text = \'default\') { notify { "${text} ${helper()}": } }',
  'modules/m/lib/puppet/functions/helper.rb': helper('one'),
}

/** `after` makes edits, and gives what the command prints until it shows `expected` and waits again. */
function watching(cwd, args, env = {}) {
  const { child, finished } = startPupcat([...args, '--watch'], { cwd, env })
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const after = async (edits, expected) => {
    if (typeof edits === 'function') edits()
    else edit(cwd, edits)
    await vi.waitFor(
      () => expect(output).toSatisfy((text) => text.includes(expected) && text.includes(WAITING)),
      20_000,
    )
    const shown = output
    output = ''
    return shown
  }
  const stop = () => child.kill('SIGINT') && finished
  return { after, stop }
}

test('compile --all answers each kind of edit, and Ctrl-C ends it', async () => {
  const cwd = scratchFolder(SITE)
  const { after, stop } = watching(cwd, ['compile', '--all', '--out', 'out', '--report', 'facts/.report'])
  const notice = () => JSON.parse(readFileSync(`${cwd}/out/a.json`, 'utf8')).resources.at(-1).title
  const compiled = async (edits, count = 2) => {
    const shown = await after(edits, `Compiled ${count} of ${count} nodes`)
    expect(shown.split(WAITING)).toHaveLength(2)
    return shown
  }
  await compiled({})
  expect(notice()).toBe('default one')

  const manifest = 'modules/m/manifests/init.pp'
  expect(await after({ [manifest]: 'class m {' }, 'Syntax error')).toContain(`Edited: ${manifest}\n`)
  const save = () => {
    edit(cwd, { [`${manifest}.tmp`]: SITE[manifest].replace('default', 'saved') })
    renameSync(`${cwd}/${manifest}.tmp`, `${cwd}/${manifest}`)
  }
  expect(await compiled(save)).toContain('1 reused')
  expect(notice()).toBe('saved one')

  await compiled({ 'modules/m/lib/puppet/functions/helper.rb': helper('two') })
  expect(notice()).toBe('saved two')
  await compiled({ 'hiera.yaml': "version: 5\nhierarchy: [{ name: n, path: 'nodes/%{trusted.certname}.yaml' }]" })
  await compiled(() => renameSync(scratchFolder({ 'nodes/a.yaml': 'm::text: data' }), `${cwd}/data`))
  expect(notice()).toBe('data two')

  await after({ 'pupcat.yaml': 'version: [' }, 'pupcat.yaml:1')
  await compiled({ 'pupcat.yaml': 'version: 1\nstubs: { helper: { returns: stubbed } }' })
  expect(notice()).toBe('data stubbed')
  await compiled(factsOf('c'), 3)
  await compiled({ 'facts/b.json': null })
  await after(() => renameSync(`${cwd}/modules/m`, `${cwd}/moved`), 'Could not find class')
  expect(existsSync(`${cwd}/out/a.json`)).toBe(false)

  const { status, stderr } = await stop()
  expect(status).toBe(130)
  expect(stderr.endsWith(WAITING)).toBe(true)
  expect(stderr.split(WAITING)).toHaveLength(12)
})

test('snapshot sees edits to the code and to the snapshots', async () => {
  const cwd = scratchFolder(SITE)
  await pupcat(['snapshot', '--update'], { cwd })
  const { after, stop } = watching(cwd, ['snapshot'])
  await after({}, '2 unchanged')
  await after({ 'modules/m/lib/puppet/functions/helper.rb': helper('two') }, 'Changed: a')
  await after({ 'snapshots/b.snap': null }, 'Missing: b')
  await stop()
})

test('diff follows the working tree and the branch, and leaves no folder behind', async () => {
  const cwd = repositoryOf({
    ...SITE,
    'manifests/motd.pp': "file { '/etc/motd': source => 'puppet:///modules/m/motd' }",
    'modules/m/files/motd': 'committed',
    'hiera.yaml': 'version: 5',
  })
  const temporary = scratchFolder()
  const { after, stop } = watching(cwd, ['diff', '--from', 'main'], { TMPDIR: temporary })
  await after({}, '2 unchanged')
  for (const value of ['two', 'three']) {
    await after({ 'modules/m/lib/puppet/functions/helper.rb': helper(value) }, `Notify[default ${value}]`)
  }
  expect(await after(() => commitAll(cwd), '2 unchanged')).toContain('Edited: .git/refs/heads/main\n')
  await after({ 'modules/m/files/motd': 'edited' }, '| edited')
  await after({ Puppetfile: "mod 'example/more', '1.0.0'" }, 'The Puppetfiles differ')
  await after(() => commitAll(cwd), '2 unchanged')
  // Git ignores the data, so both sides have it.
  await after({ '.gitignore': 'data', 'data/common.yaml': 'm::text: ignored' }, '2 unchanged')
  expect((await stop()).status).toBe(130)
  expect(readdirSync(temporary)).toEqual([])
})

test('it needs a fleet to watch', async () => {
  for (const args of [
    ['compile', '--node', 'www1'],
    ['diff', 'a.json', 'b.json'],
  ]) {
    expect(await pupcat([...args, '--watch'])).toMatchObject({ status: 64, stderr: expect.stringContaining('--watch') })
  }
})

test('spec runs again after an edit to a manifest or a spec', async () => {
  const spec = (title) => `describe('m') { it { is_expected.to contain_notify('${title}') } }`
  const cwd = scratchFolder({
    'metadata.json': JSON.stringify({
      name: 'a-m',
      version: '1.0.0',
      author: 'a',
      license: 'MIT',
      source: '',
      dependencies: [],
    }),
    'manifests/init.pp': "class m { notify { 'one': } }",
    'spec/classes/m_spec.rb': spec('one'),
  })
  const { after, stop } = watching(cwd, ['spec'])
  await after({}, '1 example, 0 failures')
  await after({ 'manifests/init.pp': "class m { notify { 'two': } }" }, '1 example, 1 failure')
  await after({ 'spec/classes/m_spec.rb': spec('two') }, '1 example, 0 failures')
  expect((await stop()).status).toBe(130)
})
