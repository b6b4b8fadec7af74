import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { factsOf, pupcat, repositoryOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const site = (web, more = '') => ({
  'manifests/site.pp': `node /web/ { notify { 'n': message => "${web} \${trusted['certname']}" } }\nnode default { ${more} }`,
})
const repository = (edits, files = {}) =>
  repositoryOf({ ...factsOf('db1', 'web1', 'web2'), ...site('old'), ...files }, edits)

describe('pupcat diff', () => {
  test('shows a change once for all its nodes, and exits with 2', async () => {
    const { status, stdout } = await pupcat(['diff', '--from', 'main'], { cwd: repository(site('new')) })
    expect(stdout.replace(/\([0-9a-f]{7}\)/, '(commit)')).toMatchInlineSnapshot(`
      "main (commit) → working tree
      No restarts, package changes or removals

      2 nodes changed: web1, web2
      ~ Notify[n]  (manifests/site.pp:1)
          (as on web1; the other nodes have their own name, address or nearby lines)
          cause: manifests/site.pp:1
          message: "old web1" → "new web1"

      3 nodes: 2 changed, 1 unchanged
      "
    `)
    expect(status).toBe(2)
  })

  test('exits with 1 for a failure, whatever else changes', async () => {
    const { status, stdout } = await pupcat(['diff', '--from', 'main'], { cwd: repository(site('new', "fail('no')")) })
    expect(stdout).toContain('1 node failed on the new side: db1\nerror[FAIL]: no')
    expect(status).toBe(1)
  })

  test('exits with 0 when the rules of pupcat.yaml and of flags hide all', async () => {
    const cwd = repository(site('new', "file { '/a.b': }"), {
      'pupcat.yaml': 'version: 1\nignore: [{ parameter: message }]',
    })
    const { status, stdout } = await pupcat(['diff', '--from', 'main', '--ignore', "File['/a.*']"], { cwd })
    expect(stdout).toContain(
      'Ignoring *[*].message hid 2 changes on 2 nodes\nIgnoring File[/a.*] hid 1 change on 1 node',
    )
    expect(status).toBe(0)
  })

  test('--effects-only passes a node with no effect, and rules take conditions', async () => {
    const code = (n, list) => ({
      'manifests/site.pp': `class a($p = ${n}) {} include a user { 'u': comment => 'at ${n}', groups => ${list} }`,
    })
    const cwd = repository(code(2, '[y, x]'), code(1, '[x, y]'))
    const args = ['diff', '--from', 'main', '--ignore', 'User[u].comment=~/^at [12]$/', '--ignore', '*.groups:order']
    const [all, effects] = await Promise.all([args, [...args, '--effects-only']].map((list) => pupcat(list, { cwd })))
    expect([all.status, effects.status]).toEqual([2, 0])
    expect(effects.stdout).toContain(
      'Ignoring *[*].groups:order hid 3 changes on 3 nodes\n3 nodes: 3 unchanged (3 with changes of no effect)',
    )
  })

  test('compares two files', async () => {
    const catalog = (title) => JSON.stringify({ name: 'www1', resources: [{ type: 'Notify', title }] })
    const cwd = scratchFolder({ 'a.json': catalog('a'), 'b.json': catalog('b') })
    const { status, stdout } = await pupcat(['diff', 'a.json', 'b.json'], { cwd })
    expect(stdout).toContain('1 node changed: www1\n+ Notify[b]\n- Notify[a]')
    expect(status).toBe(2)
  })

  test.each([
    [[], /give --from REF/],
    [['main'], /two catalogs or two folders/],
    [['a', 'b', '--from', 'main'], /do not go with two paths/],
    [['--from', 'main', '--ignore', 'File[/a'], /Expected TYPE\[TITLE\]/],
    [['--from', 'main', '--ignore', 'File.content=~/(/'], /'--ignore <rule>'.*regex is faulty: .*unmatched paren/],
    [['--from', 'main', '--now', 'noon'], /Expected a date/],
  ])('%j is wrong usage', async (args, message) => {
    expect(await pupcat(['diff', ...args])).toMatchObject({ status: 64, stderr: expect.stringMatching(message) })
  })
})

describe('--fail-on', () => {
  const site = (b) => ({ ...factsOf('a', 'b'), 'manifests/site.pp': `node a { fail(old) } node b { ${b} }` })

  test.each([
    ["notify { 'changed': }", 0],
    ["warning('new')", 0],
    ["notify { 'x': require => Notify[x] }", 1],
  ])('new, beside a node that is broken already: %s', async (code, status) => {
    const cwd = repositoryOf(site(''), site(code))
    expect(await pupcat(['diff', '--from', 'main', '--check', '--fail-on', 'new'], { cwd })).toMatchObject({ status })
  })

  test('warning fails a compile that warns', async () => {
    const cwd = repositoryOf(site("notify { 'x': } warning('careful')"))
    expect((await pupcat(['compile', '--node', 'b'], { cwd })).status).toBe(0)
    expect(await pupcat(['compile', '--node', 'b', '--fail-on', 'warning'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('error[WARNING]: careful'),
    })
  })
})

describe('pupcat merge', () => {
  test.each([
    [['diff', '--from', 'main'], 2, ''],
    [['compile', '--all'], 1, "fail('no')"],
    [['snapshot'], 1, ''],
  ])('gives the shards of %j the report and status of one run on workers', async (args, status, more) => {
    const cwd = repository(site('new', more))
    const runs = [
      ['--jobs', '2', '--report', 'whole.json'],
      ...[1, 2].map((n) => ['--shard', `${n}/2`, '--report', `${n}.json`]),
    ]
    const [whole] = await Promise.all(runs.map((flags) => pupcat([...args, ...flags], { cwd })))
    const merged = await pupcat(['merge', '2.json', '1.json'], { cwd })
    expect(merged.stdout).toBe(readFileSync(join(cwd, 'whole.json'), 'utf8'))
    expect([whole.status, merged.status]).toEqual([status, status])
  })
})
