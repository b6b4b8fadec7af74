import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  symlinkSync,
} from 'node:fs'
import { join } from 'node:path'
import { environmentOf, failureOf, scratchFolder, writeFiles } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { filesOf, MODULES } from './files-support.ts'

const SERVED = {
  'modules/m/files/a': 'from a\n',
  'modules/m/files/bytes': Uint8Array.of(0xff, 0, 1),
  'modules/m/files/tree/one': '1',
  'modules/m/files/tree/one.bak': 'old',
  'modules/m/files/tree/sub/two': '2',
  'modules/m/files/other/one': 'shadowed',
  'modules/m/files/other/three': '3',
}

describe('declared files', () => {
  test('have their content, kind, owner and mode', async () => {
    const found = await filesOf(
      `file { 'named': path => '/etc//a/../b', content => 'text', owner => 0, group => adm, mode => '640' }
      file { '/s': source => ['puppet:///modules/m/none', 'puppet:///modules/m/a'] }
      file { '/bytes': source => 'puppet:///modules/m/bytes' } file { '/binary': content => Binary('/wA=') }
      file { '/copy': source => '/s' } file { '/d': ensure => directory, mode => '0640' }
      file { '/l': ensure => '/s' } file { '/gone': ensure => absent } file { '/skipped': content => '', noop => true }`,
      { files: SERVED },
    )
    expect(found).toMatchObject({
      '/etc/b': { kind: 'file', content: 'text', owner: '0', group: 'adm', mode: '0640', resources: ['File[named]'] },
      '/s': { content: 'from a\n' },
      '/bytes': { content: Uint8Array.of(0xff, 0, 1) },
      '/binary': { content: Uint8Array.of(0xff, 0) },
      '/copy': { content: 'from a\n' },
      '/d': { kind: 'directory', mode: '0750' },
      '/l': { kind: 'link', target: '/s' },
      '/gone': { kind: 'absent' },
    })
    expect(found['/skipped']).toBeUndefined()
  })

  test.each([
    ['', ['one', 'one.bak', 'sub', 'sub/two']],
    ["ignore => '*.bak', recurselimit => 1", ['one', 'sub']],
    ['sourceselect => all', ['one', 'one.bak', 'sub', 'sub/two', 'three']],
    ["} file { '/t/sub': ensure => directory", ['one', 'one.bak', 'sub']],
  ])('copy a folder: %s', async (more, names) => {
    const sources = "['puppet:///modules/m/tree', 'puppet:///modules/m/other']"
    const found = await filesOf(`file { '/t': source => ${sources}, recurse => true, ${more} }`, { files: SERVED })
    expect(Object.keys(found)).toEqual(['/t', ...names.map((name) => `/t/${name}`)])
    expect(found['/t/one'].content).toBe('1')
  })

  test('say what only the agent knows, and what it would fail on', async () => {
    const found = await filesOf(
      `file { '/deferred': content => Deferred('vault', ['a']) } file { '/remote': source => 'https://u:pw@example.test/a' }
      file { '/bare': mode => '0600' } file { '/missing': source => 'puppet:///modules/m/../../m/files/a' }
      file { '/edited': content => "a\\n" } file_line { 'l': path => '/edited', line => 'b' }
      augeas { 'a': context => '/files/etc/hosts', changes => 'rm 1' }`,
      { files: SERVED },
    )
    expect(
      Object.values(found).map(({ path, content, unknown, problems }) => [path, content, unknown, problems]),
    ).toEqual([
      ['/bare', undefined, ['File[/bare]: content is not managed'], []],
      ['/deferred', undefined, ['File[/deferred]: content is Deferred'], []],
      ['/edited', 'a\n', ['File_line[l]: it edits the file in place, which --base previews'], []],
      ['/etc/hosts', undefined, ['Augeas[a]: it edits the file in place, which --base previews'], []],
      ['/missing', undefined, [], ['File[/missing]: Could not retrieve source(s) puppet:///modules/m/../../m/files/a']],
      ['/remote', undefined, ['File[/remote]: source is https://example.test/a'], []],
    ])
  })

  test('keep secrets unless asked', async () => {
    const code = `$secret = Sensitive('hunter22') file { '/whole': content => $secret } file { '/copy': source => '/whole' }
      file { '/unwrapped': content => "user=a\\npass=\${secret.unwrap}\\n" } file { '/quiet': content => "k\\n", show_diff => false }
      concat_file { '/c': } concat_fragment { 'a': target => '/c', content => "x\\n"; 'b': target => '/c', content => Sensitive("x\\n") }`
    const contents = async (showSecrets) =>
      Object.values(await filesOf(code, { showSecrets })).map(({ content }) => content)
    expect(await contents(false)).toEqual([
      'x\n[redacted]\n',
      '[redacted]',
      '[redacted]\n',
      'user=a\npass=[redacted]\n',
      '[redacted]',
    ])
    expect(await contents(true)).toEqual(['x\nx\n', 'hunter22', 'k\n', 'user=a\npass=hunter22\n', 'hunter22'])
  })
})

describe('a concat file', () => {
  const fragments = (...all: string[]) =>
    all.map((one, at) => `concat_fragment { 'f${at}': target => '/c', ${one} }`).join('\n')
  const ordered = (...orders: string[]) =>
    fragments(...orders.map((order) => `order => '${order}', content => '${order},'`))
  const documents = (...texts: string[]) => fragments(...texts.map((text) => `content => '${text}'`))
  const concatOf = async (parameters: string, rest: string) =>
    (await filesOf(`concat_file { 'title': path => '/c', ${parameters} } ${rest}`, { files: SERVED }))['/c']

  // Each text is what puppetlabs-concat 10 gives under Puppet.
  test.each([
    ['order => alpha', ordered('2', '10', 'B', 'a', '02'), '02,10,2,B,a,'],
    ['', ordered('10', '2', '100'), '2,10,100,'],
    [
      'ensure_newline => true',
      fragments("content => 'a'", 'content => "b\\n"', "source => 'puppet:///modules/m/a'"),
      'a\nb\nfrom a\n',
    ],
    [
      "tag => ['x', 'y']",
      "concat_fragment { 'b': target => title, content => 'b'; 'a': tag => y, content => 'a'; 'c': tag => z, content => 'c' }",
      'ab',
    ],
    [
      'format => yaml',
      documents('b: [1, 2]', '{b: [2, 3], a: {x: "yes"}}'),
      "---\nb:\n- 1\n- 2\n- 3\na:\n  x: 'yes'\n",
    ],
    ['format => json, force => true', documents('{"a": 1.0}', '{"a": 2, "b": null}'), '{"a":1.0,"b":null}'],
    ["format => 'json-array-pretty'", documents('{"a": 1}', '2'), '[\n  {\n    "a": 1\n  },\n  2\n]'],
    [
      '',
      fragments("content => Deferred('f')", "content => 'a'"),
      '# [only the agent knows Concat_fragment[f0]: content is Deferred]\na',
    ],
  ])('with %s', async (parameters, rest, content) => {
    expect(await concatOf(parameters, rest)).toMatchObject({ content, problems: [] })
  })

  test.each([
    ['', ordered('1', 'a'), 'A numeric order cannot compare'],
    ['format => json', documents('{"a": 1}', '{"a": 2}'), "Duplicate key 'a'"],
    ['format => yaml', documents('a: ['), 'Concat_fragment[f0]: It is not valid YAML'],
    ['', fragments("source => 'puppet:///modules/m/none'"), 'Could not retrieve source(s)'],
  ])('fails with %s %s', async (parameters, rest, reason) => {
    expect((await concatOf(parameters, rest)).problems).toEqual([expect.stringContaining(reason)])
  })

  test('is removed when it is empty and must not be', async () => {
    expect(await concatOf('create_empty_file => false', '')).toMatchObject({ kind: 'absent' })
  })

  test('is explained by its path', async () => {
    const environment = await environmentOf(MODULES)
    const code = `concat_file { 'title': path => '/c' }\n${ordered('10', '2')}`
    for (const name of ['/c', "File['/c']", 'Concat[/c]']) {
      expect(await environment.explain(name, { code })).toMatchObject({
        resource: 'Concat_file[title]',
        fragments: [
          { resource: 'Concat_fragment[f1]', order: '2', place: { line: 3 } },
          { resource: 'Concat_fragment[f0]', order: '10', place: { line: 2 } },
        ],
      })
    }
  })
})

test('one file is found through links, and a wrong path gets a hint', async () => {
  const environment = await environmentOf({})
  const code =
    "file { '/etc/a': ensure => link, target => '../srv' } file { '/etc/a/conf': content => 'c' } file { '/l': ensure => '/srv/conf' }"
  for (const path of ['/etc/a/conf', '/srv/conf', '/l'])
    expect((await environment.file(path, { code })).content).toBe('c')
  expect(await failureOf(environment.file('/etc/a/cnof', { code }))).toMatchObject({
    code: 'FILE_NOT_FOUND',
    hint: "Did you mean '/etc/a/conf'?",
  })
})

describe('the output folder', () => {
  const modeOf = (path: string) => (lstatSync(path).mode & 0o7777).toString(8)

  test('gets files, folders, links and the list', async () => {
    const out = join(scratchFolder(), 'new folder')
    const code = `file { '/bin/run': content => 'run', mode => '4755', owner => root } file { '/d': ensure => directory, mode => '0500' }
      file { '/bin/alias': ensure => link, target => '/bin/run' } file { 'C:\\\\app\\\\x': content => Sensitive('key') }`
    await filesOf(code, { out })
    expect(readlinkSync(join(out, 'bin/alias'))).toBe('run')
    expect([modeOf(join(out, 'bin/run')), modeOf(join(out, 'd'))]).toEqual(['755', '700'])
    expect(readFileSync(join(out, 'C/app/x'), 'utf8')).toBe('[redacted]')
    expect(JSON.parse(readFileSync(join(out, '.pupcat-files.json'), 'utf8')).files).toContainEqual(
      expect.objectContaining({ path: '/bin/run', owner: 'root', mode: '4755' }),
    )
    await filesOf(code, { out, showSecrets: true })
    expect([readFileSync(join(out, 'C/app/x'), 'utf8'), modeOf(join(out, 'C/app/x'))]).toEqual(['key', '600'])
  })

  test('holds every path and every link', async () => {
    const around = scratchFolder()
    const out = join(around, 'out')
    const found = await filesOf(
      `file { '/../../up': content => '' } file { '/a/rel': ensure => link, target => '../../../..' } file { '/a/rel/x': content => '' }
      file { '/abs': ensure => link, target => '${around}' } file { '/abs/y': content => '' }
      file { '/loop': ensure => link, target => '/loop' } file { '/loop/z': content => '' } file { '/up/below': content => '' }`,
      { out },
    )
    expect(readdirSync(around)).toEqual(['out'])
    expect(['up', 'a/rel', 'a/rel/x', 'abs/y'].map((name) => realpathSync(join(out, name)))).toEqual(
      ['up', '', 'x', `${around}/y`].map((name) => join(out, name)),
    )
    expect([...found['/loop/z'].problems, ...found['/up/below'].problems]).toEqual([
      'File[/loop/z]: not written: its folder is a loop of links',
      'File[/up/below]: not written: a file is in the place of its folder',
    ])
  })

  test('replaces an earlier run, and nothing else', async () => {
    const [out, elsewhere] = [scratchFolder(), scratchFolder()]
    await filesOf("file { '/old/a': content => '' } file { '/etc/a': content => '' }", { out })
    writeFiles(out, { 'etc/mine': 'mine' })
    await filesOf("file { '/etc/b': content => '' }", { out })
    expect(readdirSync(out, { recursive: true }).sort()).toEqual(['.pupcat-files.json', 'etc', 'etc/b', 'etc/mine'])

    mkdirSync(join(out, 'srv'))
    symlinkSync(elsewhere, join(out, 'srv/link'))
    for (const path of ['/etc/mine', '/srv/link/a']) {
      const { message } = await failureOf(filesOf(`file { '${path}': content => '' }`, { out }))
      expect(message).toContain('is in the way, and pupcat did not write it')
    }
    expect([readFileSync(join(out, 'etc/mine'), 'utf8'), readdirSync(elsewhere)]).toEqual(['mine', []])
    expect(existsSync(join(out, 'etc/b'))).toBe(true)
  })
})
