import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CONTROL_REPO, jsonLines, pupcat, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const notices = (stderr) => jsonLines(stderr).flatMap((log) => (log.level === 'notice' ? [log.msg] : []))
const evaluate = async (code, ...flags) =>
  notices((await pupcat(['compile', '--log-format', 'json', '-e', code, ...flags])).stderr)

describe('one node', () => {
  test('prints the catalog alone on stdout', async () => {
    const { status, stdout, stderr } = await pupcat(['compile', '--node', 'www1'])
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    const catalog = JSON.parse(stdout)
    expect(catalog).toMatchObject({ name: 'www1', environment: 'production', catalog_format: 2 })
    expect(catalog.resources.find((resource) => resource.title === '/etc/motd')).toMatchObject({
      file: join(CONTROL_REPO, 'site/profile/manifests/base.pp'),
      parameters: { content: expect.stringContaining('www1.example.com (Debian 12)') },
    })
  })

  test('--pretty indents, and keeps numbers, key order and strings exact', async () => {
    const code = `notify { a: message => { '2' => 1.0, '1' => 9007199254740993, 'x' => ['{ a, "b": [] }', {}] } }`
    const { stdout } = await pupcat(['compile', '--pretty', '-e', code])
    const lines = ['"2": 1.0,', '"1": 9007199254740993,', '"x": [', '  "{ a, \\"b\\": [] }",', '  {}', ']']
    expect(stdout).toContain(lines.map((line) => `          ${line}\n`).join(''))
  })

  test.each([
    [[], '8.11.0'],
    [['--compat', '7'], '7.23.0'],
  ])('sets up the node as a server would, with %j', async (flags, version) => {
    const code = `notice($clientcert, $trusted['authenticated'], $trusted['domain'], $servername, $serverip, $serverversion)`
    expect(await evaluate(code, '--node', 'a.b.c', ...flags)).toEqual([`a.b.c remote b.c puppet 127.0.0.1 ${version}`])
  })

  test("takes Puppet's spellings of flags", async () => {
    const folder = scratchFolder({
      'hiera.yaml': 'version: 5\nhierarchy: [{ name: all, path: all.yaml }]',
      'data/all.yaml': 'key: global',
    })
    const flags = ['--environment=staging', '--hiera_config', join(folder, 'hiera.yaml')]
    expect(await evaluate(`notice($environment, lookup('key'))`, ...flags)).toEqual(['staging global'])
  })

  test('the sandbox opens only by flag', async () => {
    const folder = scratchFolder({ 'key.txt': 'hello' })
    const code = `notice(file('${folder}/key.txt'))`
    expect((await pupcat(['compile', '-e', code])).stderr).toContain('--allow-read')
    expect(await evaluate(code, '--allow-read', folder)).toEqual(['hello'])
    expect(await evaluate(`notice(file('/srv/keys/key.txt'))`, '--map-path', `/srv/keys=${folder}`)).toEqual(['hello'])
  })

  test('--profile names classes, functions and templates, and what needed CRuby', async () => {
    const { stderr, stdout } = await pupcat(['compile', '--node', 'www1', '--profile', '--ruby', 'cruby'])
    expect(JSON.parse(stdout).name).toBe('www1')
    expect(stderr).toMatch(/Classes.*profile::base.*Functions.*Templates.*site\.conf\.erb.*Ran on CRuby:.*directives/s)
  })
})

describe('mistakes', () => {
  const files = {
    'manifests/site.pp': 'include web\n',
    'modules/web/manifests/init.pp': "class web {\n  notify { 'a': }\n  notify { 'a': }\n}\n",
  }

  test('get a code frame, the related place and the call stack', async () => {
    const { status, stdout, stderr } = await pupcat(['compile'], { cwd: scratchFolder(files) })
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(stderr).toMatch(/^error\[DUPLICATE_RESOURCE\]: Duplicate declaration: Notify\[a\]/)
    expect(stderr).toContain("  at modules/web/manifests/init.pp:3:3\n    3 |   notify { 'a': }\n      |   ^")
    expect(stderr).toContain("modules/web/manifests/init.pp:2:3\n    2 |   notify { 'a': }\n")
    expect(stderr).toContain('  in Class[Web] (manifests/site.pp:1:1)\n')
  })

  test('that only an agent would meet fail under --check, all in one run', async () => {
    const code = `notify { a: before => Notify[b]; b: before => Notify[a] }\nfile { '/a': mode => '999' }`
    expect((await pupcat(['compile', '-e', code])).status).toBe(0)
    const { status, stdout, stderr } = await pupcat(['compile', '--check', '--log-format', 'json', '-e', code])
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(jsonLines(stderr).map((log) => log.code)).toEqual(['DEPENDENCY_CYCLE', 'INVALID_ATTRIBUTE'])
  })

  test('are one line of JSON', async () => {
    const cwd = scratchFolder(files)
    const { stderr } = await pupcat(['compile', '--log-format', 'json'], { cwd })
    const file = join(cwd, 'modules/web/manifests/init.pp')
    expect(jsonLines(stderr)).toMatchObject([
      { level: 'err', node: 'localhost', code: 'DUPLICATE_RESOURCE', file, line: 3, column: 3, related: [{ line: 2 }] },
    ])
  })

  test.each([
    [[]],
    [['compil']],
    [['compile']],
    [['compile', '--nod', 'a']],
    [['compile', 'www1']],
    [['compile', '--compat', '6']],
    [['compile', '--all', '--node', 'www1']],
    [['compile', '--all', '--shard', '3/2']],
    [['compile', '--all', '--jobs', '0']],
    [['compile', '--out', 'x']],
    [['compile', '--limit', 'time=1']],
    [['compile', '--limit', 'seconds=soon']],
    [['compile', '--map-path', '/a']],
  ])('wrong usage gives 64: %j', async (args) => {
    const { status, stdout, stderr } = await pupcat(args)
    expect({ status, stdout }).toEqual({ status: 64, stdout: '' })
    expect(stderr).toMatch(/^error: |^Usage: /)
  })

  test.each([
    [['--node', 'ww1'], "Did you mean 'www1'?"],
    [['--node', '../facts/www1'], 'is not a node name'],
    [['--facts', 'absent.json'], 'absent.json: it does not exist'],
    [['--facts', 'facts'], 'it is a folder'],
    [['--environmentpath', 'site', '--env', 'rol'], "Did you mean 'role'?"],
    [['--manifest', 'absent.pp'], 'absent.pp does not exist'],
    [['--all', '--facts-dir', 'manifests'], 'holds no .json'],
    [['--all', '--out', 'facts'], 'would replace the facts'],
    [['--all', '--out', 'hiera.yaml/x'], 'error[EXTERNAL]'],
  ])('%j is told clearly', async (flags, message) => {
    const { status, stderr } = await pupcat(['compile', ...flags])
    expect(status).toBe(1)
    expect(stderr).toContain(message)
    expect(stderr).not.toMatch(/\.cjs|node:internal/)
  })
})

test('a damaged code cache changes nothing, and is replaced', async () => {
  const env = { PUPCAT_CACHE_DIR: scratchFolder() }
  const resources = async () => JSON.parse((await pupcat(['compile', '--node', 'www1'], { env })).stdout).resources
  const expected = await resources()
  const folder = join(env.PUPCAT_CACHE_DIR, 'code')
  const core = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('core')),
  )
  const damaged = readFileSync(core).fill(0xa5, 2000)
  writeFileSync(core, damaged)
  expect(await resources()).toEqual(expected)
  expect(readFileSync(core).equals(damaged)).toBe(false)
})
