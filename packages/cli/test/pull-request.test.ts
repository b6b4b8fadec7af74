import { readdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { environmentOf, failureOf, pupcat, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { inert } from '../src/output/text.ts'

const SITE = { 'manifests/site.pp': 'notify { a: message => $facts[token] }', 'facts/a.json': '{"token": "ours"}' }
const OUTSIDE = { 'a.json': '{"token": "hunter2"}', 'manifests/site.pp': 'notice(hunter2)' }

/** A repository in which `path` is a link to `target`, which is in a folder outside it. */
function linked(path, target, files = SITE) {
  const [cwd, outside] = [scratchFolder(files), scratchFolder(OUTSIDE)]
  rmSync(join(cwd, path), { recursive: true, force: true })
  symlinkSync(join(outside, target), join(cwd, path))
  return { cwd, outside }
}

async function expectRefusal(args, cwd) {
  const { status, stdout, stderr } = await pupcat(args, { cwd })
  expect(stdout + stderr).toContain('NOT_ALLOWED')
  expect(stdout + stderr).not.toContain('hunter2')
  expect(status).not.toBe(0)
}

describe('a link that leads out of the repository', () => {
  test.each([
    ['facts/a.json', 'a.json', ['compile', '--node', 'a']],
    ['facts/a.json', 'a.json', ['compile', '--node', 'a', '--facts', 'facts/a.json']],
    ['facts', '.', ['compile', '--node', 'a']],
    ['facts', '.', ['compile', '--all', '--facts-dir', 'facts']],
  ])('at %s, to %s, is refused by %j', (path, target, args) => expectRefusal(args, linked(path, target).cwd))

  test('is no environment', async () => {
    const { cwd } = linked('environments/production', '.', { 'environments/other/manifests/site.pp': '' })
    await expectRefusal(['compile', '--os', 'debian-12'], cwd)
  })

  test('takes no snapshots', async () => {
    const { cwd, outside } = linked('snapshots', '.')
    await expectRefusal(['snapshot', '--update'], cwd)
    expect(readdirSync(outside).sort()).toEqual(['a.json', 'manifests'])
  })

  test('gives no snapshot', async () => {
    const { cwd } = linked('snapshots/a.snap', 'a.json', { ...SITE, 'snapshots/a.snap': '' })
    const { stdout, stderr } = await pupcat(['snapshot'], { cwd })
    expect(stdout + stderr).toContain('leads outside')
    expect(stdout + stderr).not.toContain('hunter2')
  })

  test('is followed where a flag allows its target', async () => {
    const { cwd, outside } = linked('facts', '.')
    const { stdout } = await pupcat(['compile', '--node', 'a', '--allow-read', outside], { cwd })
    expect(stdout).toContain('hunter2')
  })
})

describe('.git', () => {
  const GIT = { '.git/config': 'token: hunter2', 'modules/m/.git': 'gitdir: elsewhere' }

  test('gives no facts', async () => {
    const cwd = scratchFolder({ ...SITE, ...GIT })
    symlinkSync('../.git/config', join(cwd, 'facts/b.yaml'))
    await expectRefusal(['compile', '--node', 'b'], cwd)
  })

  test.each(['auto', 'cruby'] as const)('does not exist for code, with Ruby on %s', async (ruby) => {
    const root = scratchFolder({ ...SITE, ...GIT })
    symlinkSync('.git/config', join(root, 'alias'))
    const environment = await environmentOf({}, { directory: root, allowRead: [root], ruby })
    const inRuby = (code) => environment.evaluate('inline_template($erb)', { variables: { erb: `<%= ${code} %>` } })
    for (const path of ['.git', '.git/config', 'alias', 'modules/m/.git', 'manifests/../.git/config']) {
      expect(await environment.evaluate(`find_file('${root}/${path}')`)).toBeNull()
      expect(await inRuby(`File.exist?('${root}/${path}')`)).toBe('false')
    }
    expect(await inRuby(`Dir.entries('${root}').include?('.git')`)).toBe('false')
    expect(await inRuby(`File.exist?('${root}/manifests/site.pp')`)).toBe('true')
    expect((await failureOf(environment.evaluate(`file('${root}/.git/config')`))).hint).toContain('never sees')
  })
})

test.each([
  ["Integer[1, 400].map |$x| { Binary($s, '%s') }"],
  ["$b = Binary($s, '%s') Integer[1, 400].map |$x| { String($b) }"],
  ["Integer[1, 64].reduce(Binary($s, '%s')) |$b, $x| { $b + $b }"],
  ["Integer[1, 400].map |$x| { binary_file('m/large') }"],
])('bytes count against the limit of memory: %s', async (code) => {
  const cwd = scratchFolder({
    'manifests/site.pp': `$s = sprintf('%4000000s', 'a') ${code}.length.notice`,
    'modules/m/files/large': 'a'.repeat(4_000_000),
  })
  const { stderr } = await pupcat(['compile', '--os', 'debian-12', '--limit', 'memory=150'], { cwd })
  expect(stderr).toContain('--limit memory=')
})

describe('text from the code', () => {
  test('gives no command to a CI system, and reorders no line', async () => {
    const cwd = scratchFolder({
      ...SITE,
      'manifests/a\n::error::name.pp':
        'notice("x\\n::error::one ##[error]two \\u202e") fail("y\\n  ::stop-commands::z")',
    })
    const { stderr } = await pupcat(['compile', '--node', 'a'], { cwd })
    expect(stderr).toContain('\\u003a:error::one \\u0023#[error]two \\u202e')
    expect(stderr).toContain('stop-commands')
    expect(stderr).not.toMatch(/^\s*::|##\[|\u202e/m)
  })

  test('keeps its value in JSON, and names of classes stay as they are', () => {
    const value = '\\##[error] ##vso[x] \u202e'
    expect(JSON.parse(inert(JSON.stringify(value)))).toBe(value)
    expect(inert('include ::a::b\n::apache')).toBe('include ::a::b\n::apache')
  })
})
