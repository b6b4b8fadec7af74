import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { type Files, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { filesOf } from './files-support.ts'

/** The file `/f` after one resource has edited it. */
async function edited(type: string, parameters: string, text: string | undefined, files?: Files) {
  const base = scratchFolder(text === undefined ? {} : { f: text })
  const place = type === 'augeas' ? 'incl' : 'path'
  return (await filesOf(`${type} { 'e': ${place} => '/f', ${parameters} }`, { base, files }))['/f']
}

// Each text is what the type's own provider leaves under Puppet.
describe('file_line', () => {
  test.each([
    ["line => 'c'", 'a\nb', 'a\nb\nc\n'],
    ["line => 'a'", 'a\r\nb', 'a\r\nb'],
    ["line => 'k=2', match => '^k='", 'k=1\nb\n', 'k=2\nb\n'],
    ["line => 'k=2', match => '^k=', replace => false", 'k=1\n', 'k=1\n'],
    ["line => 'k=2', match => '^k=', multiple => true", 'k=1\nk=2\n', 'k=1\nk=2\n'],
    ["line => 'k=2', match => '^k=', replace_all_matches_not_matching_line => true", 'k=1\nk=2\n', 'k=2\nk=2\n'],
    ["line => 'k=2', match => '^k=', append_on_no_match => false", 'a\n', 'a\n'],
    ["line => 'k=2', match => '^k=', after => '^#'", '#\n#\n', '#\nk=2\n#\n'],
    ["line => 'k', after => '^#', multiple => true", '#\n#\n', '#\nk\n#\nk\n'],
    ["ensure => absent, line => 'a', match => 'b'", 'a\nb\na', 'b\n'],
    ["ensure => absent, match => 'b', match_for_absence => true", 'a\nb\n', 'a\n'],
  ])('%s', async (parameters, before, content) => {
    expect(await edited('file_line', parameters, before)).toMatchObject({ content, problems: [], unknown: [] })
  })

  test('fails as the agent does, and does not guess at a file that the base lacks', async () => {
    const problemOf = async (parameters) => (await edited('file_line', parameters, 'k=1\nk=3\n')).problems[0]
    expect(await problemOf("line => 'k=2', match => '^k='")).toContain("2 lines match the pattern '^k='")
    expect(await problemOf("line => 'k=2', match => '('")).toContain('File_line[e]: ')
    expect(await problemOf("line => Sensitive('k=2'), match => '^k='")).toContain('could reveal a secret')
    expect((await edited('file_line', "line => 'a'", undefined)).unknown).toEqual([
      'File_line[e]: the base has no such file',
    ])
  })
})

describe('ini_setting', () => {
  const K = "section => s, setting => k, value => 'v'"
  test.each([
    [K, '[s]\n  k=old\n[t]\nk = t\n', '[s]\n  k=v\n[t]\nk = t\n'],
    [K, '[s]\nk=v', '[s]\nk=v'],
    [K, '[s]\n  a = 1\n\n[t]\n', '[s]\n  a = 1\n  k = v\n\n[t]\n'],
    [K, '[s]\n;k=0\na = 1\n', '[s]\n;k=0\nk = v\na = 1\n'],
    [K, 'a = 1', 'a = 1\n\n[s]\nk = v\n'],
    [K, undefined, '[s]\nk = v\n'],
    [`${K}, force_new_section_creation => false`, 'a = 1\n', 'a = 1\n'],
    [`${K}, section_prefix => '<', section_suffix => '>', key_val_separator => ' '`, '<s>\nk old\n', '<s>\nk v\n'],
    ['setting => k, value => true, indent_width => 2', '[s]\n', '  k = true\n\n[s]\n'],
    ['setting => k, value => [1, 2]', 'k = 0\na = 1\nk=9\n', 'a = 1\nk=1\nk=2\n'],
    ['ensure => absent, section => s, setting => k', 'k = 1\n[s]\nk = 2\n', 'k = 1\n[s]\n'],
  ])('%s in %j', async (parameters, before, content) => {
    expect(await edited('ini_setting', parameters, before)).toMatchObject({ content, problems: [], unknown: [] })
  })

  test('does not guess at a file that has a section twice', async () => {
    const content = '[s]\nk = 1\n[s]\nj = 1\n'
    expect(await edited('ini_setting', K, content)).toMatchObject({
      content,
      unknown: [expect.stringContaining('two sections')],
    })
  })
})

describe('edits', () => {
  test("apply in the agent's order, to what the catalog writes", async () => {
    const code = `file_line { 'last': path => '/f', line => 'c', require => File_line['first'] }
      file_line { 'first': path => '/f', line => 'b', require => File['/f'] } file { '/f': content => "a\\n", mode => '0600' }
      file { '/kept': content => 'new', replace => false }`
    expect(await filesOf(code, { base: scratchFolder({ f: 'base\n', kept: 'old', other: '' }) })).toEqual({
      '/f': expect.objectContaining({
        content: 'a\nb\nc\n',
        mode: '0600',
        resources: ['File[/f]', 'File_line[first]', 'File_line[last]'],
      }),
      '/kept': expect.objectContaining({ content: 'old' }),
    })
  })

  test('by a type that has no preview leave the text in doubt', async () => {
    const files = {
      'modules/m/lib/puppet/type/app_config.rb':
        'Puppet::Type.newtype(:app_config) { newparam(:name); newparam(:target) }',
    }
    const code = `file { ['/etc/hosts', '/etc/app.conf', '/etc/named', '/etc/app']: ensure => file }
      host { db: ip => '192.0.2.1' } app_config { a: ; b: target => '/etc/named' }`
    const found = Object.values(await filesOf(code, { base: scratchFolder(), files }))
    expect(found.map(({ path, unknown }) => [path, ...unknown.map((reason) => reason.split(':')[0])])).toEqual([
      ['/etc/app'],
      ['/etc/app.conf', 'App_config[a]'],
      ['/etc/hosts', 'Host[db]'],
      ['/etc/named', 'App_config[b]'],
    ])
  })

  test("follow the base's links inside it, and leave it as it was", async () => {
    const elsewhere = scratchFolder({ f: 'outside\n' })
    const base = scratchFolder({ 'srv/f': 'inside\n' })
    symlinkSync('/srv/f', join(base, 'in'))
    symlinkSync(elsewhere, join(base, 'out'))
    const found = await filesOf("file_line { 'a': path => '/in', line => 'x'; 'b': path => '/out/f', line => 'x' }", {
      base,
    })
    expect(found).toMatchObject({ '/srv/f': { content: 'inside\nx\n' }, '/out/f': { content: undefined } })
    expect(readFileSync(join(base, 'srv/f'), 'utf8')).toBe('inside\n')
  })

  test('hide the lines of a secret, however short', async () => {
    const code = `ini_setting { 'a': path => '/f', setting => pin, value => Sensitive('1') }
      -> ini_setting { 'b': path => '/f', setting => key, value => Sensitive('long secret') }
      -> ini_setting { 'c': path => '/f', setting => size, value => 1 }`
    const found = await filesOf(code, { base: scratchFolder({ f: 'a = 1\n' }) })
    expect(found['/f']).toMatchObject({ content: 'a = 1\n[redacted]\nkey = [redacted]\nsize = 1\n', redacted: true })
  })

  test('need a base that is a folder, and augtool only for augeas', async () => {
    expect((await failureOf(filesOf('', { base: join(scratchFolder(), 'none') }))).message).toContain('is not a folder')
    vi.stubEnv('PATH', scratchFolder())
    onTestFinished(() => void vi.unstubAllEnvs())
    const failure = await failureOf(edited('augeas', "lens => 'Hosts.lns', changes => 'rm 1'", ''))
    expect(failure).toMatchObject({ code: 'EXTERNAL', hint: expect.stringContaining('augeas-tools') })
    expect((await edited('file_line', "line => 'a'", '')).content).toBe('a\n')
  })
})

const hasAugtool = spawnSync('augtool', ['--noautoload', '--version']).status === 0

describe.skipIf(!hasAugtool)(hasAugtool ? 'augeas' : 'augeas (skipped: install augeas-tools)', () => {
  const HOSTS = '127.0.0.1 localhost lo\n10.0.0.1 a\n'
  const hosts = (parameters: string, text = HOSTS) => edited('augeas', `lens => 'Hosts.lns', ${parameters}`, text)
  const lens = (more = '') => ({
    'modules/m/lib/augeas/lenses/mine.aug': `module Mine = autoload xfm ${more}
      let lns = ([ key /[a-z]+/ . del ": " ": " . store /[^\\n]+/ . del "\\n" "\\n" ] | Util.empty)*
      let xfm = transform lns (incl "/etc/mine/*.conf")`,
  })

  test.each([
    [`changes => "set *[ipaddr = '10.0.0.1']/alias b"`, '127.0.0.1 localhost lo\n10.0.0.1 a b\n'],
    ["context => '/files/f/1', changes => ['defvar a alias', 'rm $a']", '127.0.0.1 localhost\n10.0.0.1 a\n'],
    [String.raw`changes => 'set #comment "é \\"q\\" \\\\ [x"'`, `${HOSTS}# é "q" \\\\ [x\n`],
    ["changes => ['set */ipaddr several', 'remove 1']", '10.0.0.1 a\n'],
  ])('%s', async (parameters, content) => {
    expect(await hosts(parameters)).toMatchObject({ content, problems: [] })
  })

  test.each([
    ['get 1/alias == lo', true],
    ['get 1/canonical =~ ^x', false],
    ['match * size > 2', false],
    ['match 1/alias include /files/f/1/alias', true],
    ["values */canonical == ['localhost', 'a']", true],
    ['values */canonical not_include a', false],
  ])('onlyif %s', async (onlyif, runs) => {
    expect((await hosts(`changes => 'rm 1', onlyif => "${onlyif}"`)).content).toBe(runs ? '10.0.0.1 a\n' : HOSTS)
  })

  test('tells why the agent would fail', async () => {
    const problemOf = async (changes) => (await hosts(`changes => '${changes}'`)).problems[0]
    expect(await problemOf('set 1/bogus x')).toMatch(/^Augeas\[e\]: Save failed\. .*put_failed/)
    expect(await problemOf('ins x before nothing')).toMatch(/^Augeas\[e\]: ins x before \/files\/f\/nothing: No match/)
    expect(await problemOf('load-file /etc/hosts')).toContain("Unknown command 'load'")
  })

  test('does not preview a lens that an agent would not find', async () => {
    const { unknown } = await edited('augeas', "lens => '@Hosts', changes => 'rm 1'", HOSTS)
    expect(unknown).toEqual([expect.stringContaining('write Hosts.lns')])
  })

  test("finds each file's lens, among Augeas's and the modules'", async () => {
    const base = scratchFolder({ 'etc/hosts': HOSTS, 'etc/mine/a.conf': 'k: 1\n', 'etc/mine/b.conf': 'j: 1\n' })
    const code = `augeas { 'hosts': changes => 'rm /files/etc/hosts/1' }
      augeas { 'all': context => '/files/etc/mine', changes => ['setm *[k] k 2', 'set new.conf/k 3', 'rm b.conf'] }
      augeas { 'none': context => '/files/nowhere', changes => 'set a b' }`
    expect(await filesOf(code, { base, files: lens() })).toMatchObject({
      '/etc/hosts': { content: '10.0.0.1 a\n' },
      '/etc/mine/a.conf': { content: 'k: 2\n' },
      '/etc/mine/b.conf': { kind: 'absent' },
      '/etc/mine/new.conf': { content: 'k: 3\n' },
      '/nowhere': { unknown: [expect.stringContaining('no lens here')] },
    })
  })

  test('stays in its folder', async () => {
    const out = scratchFolder()
    const around = scratchFolder({ kept: 'k: 1\n' })
    const up = `${'../'.repeat(20)}${around.slice(1)}`
    const changes = [`set /augeas/files/gone/path /files/${up}/kept`, 'set k 2']
    const code = `augeas { 'a': incl => '/${up}/kept', lens => 'Mine.lns', changes => 'set j 1' }
      augeas { 'b': incl => '/f', lens => 'Mine.lns', changes => ${JSON.stringify(changes)} }`
    const found = await filesOf(code, { base: scratchFolder({ f: 'k: 1\n' }), out, files: lens() })
    expect(found['/f'].content).toBe('k: 2\n')
    expect([readdirSync(around), readFileSync(join(around, 'kept'), 'utf8')]).toEqual([['kept'], 'k: 1\n'])
    expect(readdirSync(out).filter((name) => name.includes('augeas'))).toEqual([])

    const reading = lens(`let text = Sys.read_file "${around}/kept"`)
    const refused = await edited('augeas', "lens => 'Mine.lns', changes => 'set k 2'", '', reading)
    expect(refused.unknown).toEqual(['Augeas[e]: its lens reads other files, so it is not run'])
  })
})
