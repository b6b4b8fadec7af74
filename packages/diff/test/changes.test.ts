import { join } from 'node:path'
import { DIFF_FORMATS, diffCatalogs, formatDiff, openEnvironment, parseCatalog } from '@pupcat/api'
import { failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { changesOf, diffOfCode, statusesOf } from './support.ts'

/** The lines of the one group of changes. */
const shown = (report) => formatDiff(report).split('\n\n')[1].split('\n').slice(1)
const file = (attributes) => `file { '/a': ${attributes} }`
const notifies = `notify { ['x', 'y']: }`

describe('what changes', () => {
  test.each([
    [
      'an added resource',
      '',
      file("mode => '0644'"),
      ['+ File[/a]', '+   mode: "0644"', '+   contained in: Class[main]'],
    ],
    ['a removed resource', file("mode => '0644'"), '', ['- File[/a]: no longer managed, not removed']],
    [
      'parameters',
      file("owner => 'a', mode => '0644'"),
      file("mode => '0600', group => 'b'"),
      ['~ File[/a]', '+   group: "b"', '    mode: "0644" → "0600"', '-   owner: "a"'],
    ],
    ['Integer to Float', file('owner => 1'), file('owner => 1.0'), ['~ File[/a]', '    owner: 1 → 1.0']],
    ['Integer to String', file('owner => 1'), file("owner => '1'"), ['~ File[/a]', '    owner: 1 → "1"']],
    [
      'the last digit of a large Integer',
      file('owner => 9007199254740993'),
      file('owner => 9007199254740992'),
      ['~ File[/a]', '    owner: 9007199254740993 → 9007199254740992'],
    ],
    [
      'content, by lines',
      file('content => "1\\n2\\n3\\n4\\n5\\n"'),
      file('content => "1\\n2\\n3\\n4\\nfive\\n"'),
      ['~ File[/a]', '    content:', '      @@ -3,3 +3,3 @@', '      | 3', '      | 4', '-     | 5', '+     | five'],
    ],
    [
      'only the line ends',
      file('content => "a\\n"'),
      file('content => "a\\r\\n"'),
      ['~ File[/a]', '    content:', '      @@ -1,1 +1,1 @@', '-     | a', '+     | a\\r'],
    ],
    [
      'binary content',
      file("content => Binary('AAE=')"),
      file(`content => Binary('${'AAEC'.repeat(10)}')`),
      ['~ File[/a]', '    content: 2 bytes → 30 bytes'],
    ],
    [
      'a long list, by elements',
      file('ignore => Array(Integer[1000, 1030].map |$n| { $n })'),
      file('ignore => Array(Integer[1000, 1031].map |$n| { $n })'),
      [
        '~ File[/a]',
        '    ignore:',
        '      @@ -31,3 +31,4 @@',
        '      |   1029',
        '      |   1030',
        '+     |   1031',
        '      | ]',
      ],
    ],
    [
      'relationships',
      `${notifies} ${file("require => Notify['x']")}`,
      `${notifies} ${file("require => Notify['y']")} ~> Notify['x']`,
      ['~ File[/a]', '+   notify: Notify[x]', '-   require: Notify[x]', '+   require: Notify[y]'],
    ],
    [
      'containment',
      `class a { ${file('')} } class b {} include a, b`,
      `class a {} class b { ${file('')} } include a, b`,
      ['~ File[/a]', '-   contained in: Class[A]', '+   contained in: Class[B]'],
    ],
  ])('%s', async (_, before, after, lines) => {
    expect(shown(await diffOfCode(before, after))).toEqual(lines)
  })

  test.each([
    ['the order of parameters', file("owner => 'a', group => 'b'"), file("group => 'b', owner => 'a'")],
    ['a line number', file(''), `\n\n${file('')}`],
    ['a virtual resource', '', `@${file('')}`],
    [
      'the order of relationships',
      `${notifies} ${file("require => [Notify['x'], Notify['y']]")}`,
      `${notifies} ${file("require => [Notify['y'], Notify['x'], Notify['y']]")}`,
    ],
    [
      'one relationship as a list',
      `${notifies} ${file("before => Notify['x']")}`,
      `${notifies} ${file('')} -> Notify['x']`,
    ],
    ['an equal Sensitive value', file("content => Sensitive('a')"), `\n${file("content => Sensitive('a')")}`],
  ])('%s is no change', async (_, before, after) => {
    expect((await diffOfCode(before, after)).summary).toEqual({ unchanged: 1 })
  })

  test('tags are compared on request', async () => {
    const sides = ['class a {} include a', "class a { tag('blue') } include a"] as const
    expect((await diffOfCode(...sides)).summary).toEqual({ unchanged: 1 })
    expect(shown(await diffOfCode(...sides, { tags: true }))).toEqual(['~ Class[A]', '+   tag: blue'])
  })
})

describe('secrets', () => {
  const password = (text) => `class a($password) { ${text} }`
  const declared = (value) => `class { 'a': password => ${value} }`
  const unwrapping = password(
    `${file('content => "user=u\\npass=${password.unwrap}\\n"')} exec { "/bin/set ${'${password.unwrap}'}": }`,
  )

  const cases = [
    ['a parameter', (secret) => file(`content => Sensitive('${secret}')`)],
    ['inside a hash', (secret) => `notify { 'n': message => { 'k' => [Sensitive('${secret}')] } }`],
    ['inside a Deferred', (secret) => file(`content => Deferred('f', [Sensitive('${secret}')])`)],
    ['unwrapped into text and a title', (secret) => unwrapping + declared(`Sensitive('${secret}')`)],
    ['content with show_diff off', (secret) => file(`content => '${secret}', show_diff => false`)],
  ] as const

  test.each(cases)('a change of %s is reported, and not shown', async (_, code) => {
    const report = await diffOfCode(code('first-secret'), code('second-secret'))
    expect(report.summary).toEqual({ changed: 1 })
    for (const format of DIFF_FORMATS) expect(formatDiff(report, { format })).not.toMatch(/(first|second)-secret/)
    // Nothing in the report depends on the secrets, so it holds no hash to guess against.
    expect(await diffOfCode(code('another one'), code('and a fourth one'))).toEqual(report)
  })

  test.each([
    ['a parameter', (value) => file(`content => ${value}`)],
    ['a value of a hash', (value) => `notify { 'n': message => { 'k' => ${value} } }`],
    ['a password that a template unwraps', (value) => unwrapping + declared(value)],
  ])('%s that becomes Sensitive, or stops being so, is hidden on both sides', async (_, code) => {
    const [plain, wrapped] = [code("'first-secret'"), code("Sensitive('second-secret')")]
    for (const report of [await diffOfCode(plain, wrapped), await diffOfCode(wrapped, plain)]) {
      expect(report.summary).toEqual({ changed: 1 })
      expect(JSON.stringify(report)).not.toContain('-secret')
    }
  })

  test('an added resource does not show its secret', async () => {
    expect(shown(await diffOfCode('', file("content => Sensitive('x')")))[1]).toBe(
      '+   content: added, but Sensitive, so not shown',
    )
  })
})

describe('ignore rules', () => {
  const code = (n) => `file { ['/etc/a', '/tmp/b']: owner => ${n}, group => ${n} } class x($p = ${n}) {} include x`
  const left = (report) => changesOf(report).map(({ title, details }) => `${title}:${details.map(({ name }) => name)}`)

  test.each([
    [{ type: 'file' }, ['X:p'], 'file[*] hid 2 changes on 1 node'],
    [{ title: '/tmp/*' }, ['/etc/a:group,owner', 'X:p'], '*[/tmp/*] hid 1 change on 1 node'],
    [{ parameter: 'owner' }, ['/etc/a:group', '/tmp/b:group', 'X:p'], '*[*].owner hid 2 changes on 1 node'],
    [
      { type: 'File', title: '*a', parameter: '*' },
      ['/tmp/b:group,owner', 'X:p'],
      'File[*a].* hid 2 changes on 1 node',
    ],
    [{ type: 'Class', title: 'x' }, ['/etc/a:group,owner', '/tmp/b:group,owner'], 'Class[x] hid 1 change on 1 node'],
    [{ title: '/etc/.' }, ['/etc/a:group,owner', '/tmp/b:group,owner', 'X:p'], '*[/etc/.] hid nothing'],
  ])('%j', async (rule, changes, said) => {
    const report = await diffOfCode(code(1), code(2), { ignore: [rule] })
    expect(left(report)).toEqual(changes)
    for (const format of ['terminal', 'junit'] as const)
      expect(formatDiff(report, { format })).toContain(`Ignoring ${said}`)
  })

  test('a node whose changes are all hidden is unchanged, and says so', async () => {
    const report = await diffOfCode(code(1), code(2), { ignore: [{ type: 'Cron' }, { type: '*' }] })
    expect(report.nodes).toEqual([{ node: 'localhost', status: 'unchanged', ignored: [0, 3] }])
  })

  test('an empty rule is refused', async () => {
    expect((await failureOf(diffOfCode('', '', { ignore: [{}] }))).message).toMatch(/needs a 'type'/)
  })
})

describe('stored catalogs', () => {
  const stored = (message) => JSON.stringify({ resources: [{ type: 'Notify', title: 'n', parameters: { message } }] })

  test("Puppet's layout, stamps and paths are no change", async () => {
    const environment = await openEnvironment({ directory: scratchFolder() })
    const ours = await environment.compile({ code: file("owner => 'a', group => 'b'") })
    const data = JSON.parse(ours.serialize())
    Object.assign(data.resources.at(-1), { file: '/etc/puppetlabs/site.pp', parameters: { group: 'b', owner: 'a' } })
    const theirs = JSON.stringify({ catalog: { ...data, version: 1, edges: data.edges.reverse() } }, null, 4)
    expect((await diffCatalogs(parseCatalog(theirs), ours)).summary).toEqual({ unchanged: 1 })
  })

  test('folders pair their files by name', async () => {
    const folder = scratchFolder({
      ...Object.fromEntries(['same', 'edited', 'gone', 'cut'].map((node) => [`old/${node}.json`, stored('a')])),
      ...{ 'new/same.json': stored('a'), 'new/edited.json': stored('b'), 'new/fresh.json': stored('a') },
      'new/cut.json': stored('top-secret').slice(0, -3),
    })
    const report = await diffCatalogs(join(folder, 'old'), join(folder, 'new'))
    expect(statusesOf(report)).toEqual({
      cut: 'failed',
      edited: 'changed',
      fresh: 'added',
      gone: 'removed',
      same: 'unchanged',
    })
    expect(JSON.stringify(report)).not.toContain('top-secret')
  })

  test.each([
    ['a.json', 'missing.json', /no catalog or folder .*missing\.json/],
    ['a.json', 'empty', /not one of each/],
    ['empty', 'empty', /Neither .* holds a \.json file/],
  ])('%s against %s is an error', async (before, after, message) => {
    const folder = scratchFolder({ 'a.json': stored('a'), 'empty/.keep': '' })
    expect((await failureOf(diffCatalogs(join(folder, before), join(folder, after)))).message).toMatch(message)
  })
})
