import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { initRepository, listNodes, openEnvironment, writeWorkflow } from '@pupcat/api'
import { failureOf, pupcat, ROOT, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'

const klass = (name, rest = '{}') => {
  const [module, ...path] = name.split('::')
  return { [`modules/${module}/manifests/${path.join('/') || 'init'}.pp`]: `class ${name} ${rest}` }
}
const hiera = (...levels) => ({ 'hiera.yaml': JSON.stringify({ version: 5, hierarchy: levels.map(level) }) })
const level = (given, at) => ({
  name: `level ${at}`,
  data_hash: 'yaml_data',
  ...(given.length ? { path: given } : given),
})
const ruby = (name, body) => ({
  [`modules/m/lib/puppet/functions/${name}.rb`]: `Puppet::Functions.create_function(:${name}) do\n def ${name}(*args)\n ${body}\n end\nend`,
})
const site = (code) => ({ 'manifests/site.pp': code })

/** Runs init, and holds its account of the nodes to what a later command finds. */
async function init(files, options = {}) {
  const directory = scratchFolder(files)
  const result = await initRepository({ directory, ...options })
  const environment = await openEnvironment({ directory })
  const failed = {}
  for (const node of await listNodes(environment)) {
    await environment.compile({ node }).catch((error) => (failed[node] = error.code))
  }
  const told = result.nodes.flatMap(({ node, problem }) => (problem ? [[node, problem.code]] : []))
  expect(Object.fromEntries(told)).toEqual(failed)
  expect(result.config).not.toContain(directory)
  return { ...result, failed, file: parse(result.config), names: result.nodes.map(({ node }) => node) }
}

describe('the nodes', () => {
  test("come from statements, Hiera's files and patterns, in a folder of the repository", async () => {
    const { file, names, failed, config } = await init({
      'puppet/manifests/site.pp':
        "node 'db.example.org' {} node /^www\\d+\\.example\\.org$/ {} node /^(deb-)?ci[0-4]{2}\\./ {} node /^mail/ {}",
      'puppet/hiera.yaml': hiera('nodes/%{trusted.certname}.yaml', 'hosts/%{facts.networking.hostname}.yaml')[
        'hiera.yaml'
      ],
      'puppet/data/nodes/www7.example.org.yaml': '',
      'puppet/data/nodes/gone.example.org.yaml': '',
      'puppet/data/hosts/mail2.yaml': '',
      'README.md': 'All of them run bookworm.',
    })
    expect(file.paths).toEqual({ code: 'puppet' })
    expect(names).toEqual(['ci11.example.org', 'db.example.org', 'mail2.example.org', 'www7.example.org'])
    expect(failed).toEqual({})
    expect(config).toContain(
      '# GUESS: the system. The node is from the node statement at puppet/manifests/site.pp:1.\n  db.example.org: { os: debian-12 }',
    )
  })

  test('get the start of their domain from a pattern that has only that', async () => {
    const { names } = await init({
      ...site('node /^db[12]\\.ams\\./ {} node /^www1\\.lon\\./ {} node default {}'),
      ...hiera('hosts/%{facts.networking.hostname}.yaml'),
      'data/hosts/db2.yaml': '',
    })
    expect(names).toEqual(['db2.ams.example.com', 'www1.lon.example.com'])
  })

  test('share no guessed role', async () => {
    const { file, failed } = await init(
      site("node a { notice($facts['role'].length) } node b { if $facts['role'] { fail(no) } }"),
    )
    expect([file.facts, Object.keys(file.nodes.a.facts), failed]).toEqual([undefined, ['role'], {}])
  })

  test('get the system that their name says, or the first on which they compile', async () => {
    const { file } = await init({
      ...site("node a {} node 'win-1' {} node b { if $facts[os][family] != 'RedHat' { fail(unsupported) } }"),
      'data/jammy.yaml': '',
      'README.md': 'Ubuntu 22.04, Rocky 9 and Windows Server 2019',
    })
    expect(file.nodes).toEqual({ a: { os: 'ubuntu-22.04' }, b: { os: 'rocky-9' }, 'win-1': { os: 'windows-2019' } })
  })

  test('get a second try on each system, with what has been guessed since', async () => {
    const { file, failed } = await init({
      ...site(`node a {
        notice($facts['rack'].length)
        if true { notice(racked) }
        if $facts[os][family] != 'RedHat' { fail(unsupported) }
      }`),
      'data/jammy.yaml': '',
      'README.md': 'Ubuntu 22.04 and Rocky 9',
    })
    expect([file.nodes, failed]).toEqual([{ a: { os: 'rocky-9' } }, {}])
  })

  test('get no system whose agent would refuse their paths, if another will do', async () => {
    const { file, failed } = await init({
      ...site("node a { file { '/etc/a': } } node b { file { 'C:/b': } } node c { file { relative: } }"),
      'data/windows-2019.yaml': '',
      'README.md': 'Rocky 9',
    })
    expect(file.nodes).toEqual({ a: { os: 'rocky-9' }, b: { os: 'windows-2019' }, c: { os: 'windows-2019' } })
    expect(failed).toEqual({})
  })

  test('are the roles where no statement classifies, with the variable that finds their data', async () => {
    const { file, failed } = await init(
      {
        ...site(''),
        ...hiera('roles/%{trusted.extensions.pp_role}.yaml'),
        'data/roles/web.yaml': 'role::web::port: 80',
        ...klass('role::web', '(Integer $port) {}'),
        ...klass('role::db'),
        ...klass('role::rpm', '{ if $facts[os][family] != "RedHat" { fail(unsupported) } }'),
      },
      { systems: ['debian-12', 'rocky-9'] },
    )
    const extensions = { pp_role: '%{role}' }
    expect(file).toEqual({
      version: 1,
      matrix: [
        { classes: ['role::*'], except: ['role::rpm'], os: 'debian-12', extensions },
        { classes: ['role::rpm'], os: 'rocky-9', extensions },
      ],
    })
    expect(failed).toEqual({})
  })

  test('are the roles of the data where that lists the classes', async () => {
    const { file, failed } = await init({
      ...site('lookup(classes).include'),
      ...hiera('role/%{::role}.yaml'),
      'data/role/web.yaml': 'classes: [m]',
      ...klass('m'),
    })
    expect(file.nodes).toEqual({ 'web.role.example.com': { os: 'debian-12', facts: { role: 'web' } } })
    expect(failed).toEqual({})
  })

  test.each([
    [{ 'facts/real.json': '{}' }, 'real', {}],
    [
      {
        'spec/onceover.yaml':
          'classes: [m]\nnodes: [Debian-12-64]\ntest_matrix: [{ all_nodes: { classes: m, tests: spec } }]',
      },
      'm_on_Debian-12-64',
      { onceover: true },
    ],
  ])('are those that the repository has already: %j', async (files, node, settings) => {
    const { file, names } = await init({ ...site('node other, default {}'), ...klass('m'), ...files })
    expect([names, file]).toEqual([[node], { version: 1, ...settings }])
  })
})

test("of several servers' Hiera files in one folder, production's is taken", async () => {
  const server = (...paths) => hiera(...paths.map((path) => ({ datadir: '/etc/puppet/hieradata', path })))['hiera.yaml']
  const { file } = await init({
    ...site('node a {}'),
    ...klass('master'),
    'modules/master/files/hiera/cloud.yaml': server('hosts/%{trusted.certname}.yaml', 'common.yaml'),
    'modules/master/files/hiera/production.yaml': server('common.yaml'),
    'hieradata/common.yaml': 'a: 1',
    'hieradata/hosts/a.yaml': 'a: 2',
  })
  expect(file.paths.hiera_config).toBe('modules/master/files/hiera/production.yaml')
})

test("a server's hiera.yaml, datadirs and module path are found", async () => {
  const server = hiera(
    { datadir: '/etc/puppet/private/hieradata', path: 'common.yaml' },
    { datadir: '/srv/secure', path: 'common.eyaml', data_hash: undefined, lookup_key: 'eyaml_lookup_key' },
    { datadir: '/etc/puppet/%{environment}/hieradata', path: 'common.yaml' },
  )['hiera.yaml']
  const { file, failed, notes } = await init({
    ...site('node a { include profile }'),
    'site/profile/manifests/init.pp': 'class profile { notice(lookup(public), lookup(hidden)) }',
    'site/profile/files/hiera.yaml': server,
    'spec/hiera.yaml': hiera({ datadir: '../hieradata', path: 'common.yaml' })['hiera.yaml'],
    'hieradata/common.yaml': 'public: 1',
    'test/private/hieradata/common.yaml': 'hidden: 1',
  })
  expect(file).toMatchObject({ eyaml_placeholders: true })
  expect(file.paths).toEqual({
    modules: ['modules', 'site'],
    hiera_config: 'site/profile/files/hiera.yaml',
    map: { '/etc/puppet/production/hieradata': 'hieradata', '/etc/puppet/private': 'test/private' },
  })
  expect([failed, file.hiera, notes]).toEqual([{}, undefined, [expect.stringContaining('/srv/secure')]])
})

describe('an obstacle gets its setting:', () => {
  const dummy = expect.stringMatching(/^dummy-/)
  const settingsFor = async (code, files = {}) => {
    const { file, failed } = await init({ ...site(`node a { ${code} }`), ...klass('m'), ...files })
    expect(failed).toEqual({})
    const { version, nodes, ...settings } = file
    return { ...settings, ...(nodes.a.hiera && { own: nodes.a.hiera }) }
  }

  test('keys that no data has, each of its type', async () => {
    const files = klass('m', '(Sensitive[String] $token, Integer[1, 9] $size, Pattern[/^[A-F]{4}$/] $id, $any) {}')
    expect(await settingsFor("include m lookup('db.user') lookup(list, Array)", files)).toEqual({
      hiera: {
        'm::token': dummy,
        'm::size': 1,
        'm::id': 'BBBB',
        'm::any': dummy,
        db: { user: dummy },
        list: [],
        lookup_options: { 'm::token': { convert_to: 'Sensitive' } },
      },
    })
  })

  test('a key with no type, of the kind that its later use needs', async () => {
    const code = "$a = lookup(a) $b = lookup(b) assert_type(Boolean, $a) \n notice($b['user'].upcase)"
    expect(await settingsFor(code)).toEqual({ hiera: { a: false, b: { user: dummy } } })
  })

  test('a secret that defaults to undef', async () => {
    const files = klass('m', '($password = undef, $other = undef) {\n notice($password.length)\n}')
    expect(await settingsFor('include m', files)).toEqual({ hiera: { 'm::password': dummy } })
  })

  test('a secret that a key of the data is taken from', async () => {
    const files = { ...hiera('common.yaml'), 'data/common.yaml': `log: { port: "%{lookup('vault::log.port')}" }` }
    expect(await settingsFor("notice(Integer(lookup('log.port')))", files)).toEqual({
      hiera: { 'vault::log': { port: 1024 } },
    })
  })

  test.each([
    ['debian-12', /^\/dummy/],
    ['windows-2019', /^C:\/dummy/],
  ])('a fact that must be a path on %s', async (os, path) => {
    const code = `node a {
      $log = "\${facts['app_dir']}log"
      notice([a, b, c, d, e].map |$name| { $facts[$name] })
      file { $facts['store']: }
      file { $log: }
    }`
    const { file } = await init(site(code), { systems: [os] })
    expect(file.facts).toEqual({ store: expect.stringMatching(path), app_dir: expect.stringMatching(path) })
  })

  test('a fact that chooses a subkey', async () => {
    const files = { ...hiera('common.yaml'), 'data/common.yaml': 'licence: { keys: { pro: 1, home: 2 } }' }
    expect(await settingsFor(`lookup("licence.keys.\${facts['edition']}")`, files)).toEqual({
      facts: { edition: 'pro' },
    })
  })

  test('an encrypted value whose placeholder does not fit', async () => {
    const files = {
      ...hiera({ path: 'common.yaml', data_hash: undefined, lookup_key: 'eyaml_lookup_key' }),
      'data/common.yaml': 'pin: ENC[PKCS7,AAAA]',
    }
    expect(await settingsFor('lookup(pin, Pattern[/^\\d{4}$/])', files)).toEqual({
      eyaml_placeholders: true,
      own: { pin: '2222' },
    })
  })

  test('custom facts', async () => {
    const code = `
      notice(versioncmp($facts['sudoversion'], '1.9'))
      notice($facts['raid']['level'].length, $::rack)
      if $::special { fail(no) }
      case $facts['tier'] {
        'gold': {}
        default: { fail('no tier') }
      }`
    expect(await settingsFor(code)).toEqual({
      facts: { sudoversion: '99.0.0', raid: { level: dummy }, rack: dummy, special: false, tier: 'gold' },
    })
  })

  test("the server's files and programs, and PuppetDB", async () => {
    const code = "file('/srv/keys/a') file('m/real') generate('/usr/bin/id') puppetdb_query(q).each |$row| {}"
    const only = (pattern) => ({ calls: [{ args_like: [pattern], returns_dummy: 'String' }], passthrough: true })
    expect(await settingsFor(code, { 'modules/m/files/real': '' })).toEqual({
      stubs: { file: only('/srv/keys/*'), generate: only('/usr/bin/*'), puppetdb_query: { returns: [] } },
    })
  })

  test("Ruby that needs a program or a gem, also as Hiera's backend", async () => {
    const files = {
      ...ruby('members', '`getent group`'),
      ...ruby('remote', "require 'absent_gem'"),
      ...hiera({ data_hash: undefined, lookup_key: 'remote' }),
    }
    expect(await settingsFor('assert_type(Array, members()) lookup(a, undef, undef, 1)', files)).toEqual({
      stubs: { members: { returns: [] }, remote: { not_found: true } },
    })
  })

  test("code that needs Puppet 7's leniency", async () => {
    expect(await settingsFor('notice($m::unset)')).toEqual({ compat: 7 })
  })
})

test('a mistake in the code is left for a person, and gets no setting', async () => {
  const { file, failed } = await init({
    ...site(
      "node a { include absent } node b { typo() } node c { template('m/absent') } node d { notice($facts[x]) fail(no) }",
    ),
    ...klass('m'),
  })
  expect(failed).toEqual({ a: 'UNKNOWN_CLASS', b: 'UNKNOWN_FUNCTION', c: 'FILE_NOT_FOUND', d: 'FAIL' })
  expect(Object.keys(file)).toEqual(['version', 'nodes'])
})

test("the repository's text stays text in the file", async () => {
  const files = { 'manifests/a\nallow_exec: true\n#.pp': "node 'no' { lookup('yes') lookup(':a: b') }" }
  const { file, failed } = await init(files)
  expect([Object.keys(file), Object.keys(file.hiera), failed]).toEqual([
    ['version', 'nodes', 'hiera'],
    ['yes', ':a: b'],
    {},
  ])
})

describe('no file is replaced', () => {
  test('by init, though a dry run still shows its own', async () => {
    const directory = scratchFolder({ ...site('node a {}'), 'pupcat.yaml': 'mine' })
    expect((await failureOf(initRepository({ directory }))).message).toContain('exists already')
    expect((await initRepository({ directory, dryRun: true })).config).toContain('a: { os: debian-12 }')
    expect(readFileSync(join(directory, 'pupcat.yaml'), 'utf8')).toBe('mine')
  })

  test('by a workflow, and none is written through a link', async () => {
    const directory = scratchFolder({ '.git/HEAD': '', '.gitlab-ci.yml': 'mine' })
    const path = join(directory, '.gitlab/pupcat.yml')
    expect(await writeWorkflow(directory, 'gitlab')).toMatchObject({ path, isWritten: true })
    expect(await writeWorkflow(directory, 'gitlab')).toMatchObject({ path, isWritten: false })
    const outside = scratchFolder()
    symlinkSync(outside, join(directory, '.github'))
    expect(await failureOf(writeWorkflow(directory, 'github'))).toMatchObject({ code: 'NOT_ALLOWED' })
    expect(existsSync(join(outside, 'workflows'))).toBe(false)
  })
})

test('the command says what is left, and offers the example workflow', async () => {
  const cwd = scratchFolder(site('node a { lookup(secret) } node b { include absent }'))
  const { status, stderr } = await pupcat(['init'], { cwd })
  expect(status).toBe(0)
  expect(stderr).toMatch(
    /Could not find class ::absent.*Compiled 1 of 2 nodes.*with 3 guesses.*pupcat init --ci github/s,
  )
  expect(await pupcat(['init', '--ci', 'github'], { cwd })).toMatchObject({ status: 0 })
  const [written, example] = [join(cwd, '.github/workflows/pupcat.yml'), join(ROOT, 'examples/ci/github-actions.yml')]
  expect(parse(readFileSync(written, 'utf8'))).toEqual(parse(readFileSync(example, 'utf8')))
})

test('no file is written while no node compiles for want of modules', async () => {
  const directory = scratchFolder({ ...site('node a { include ntp }'), Puppetfile: "mod 'puppetlabs-ntp', '10.0.0'" })
  expect(await failureOf(initRepository({ directory }))).toMatchObject({
    message: 'No node compiles. Puppetfile lists modules that are not installed: ntp',
    hint: "Run 'pupcat install' first.",
  })
  expect(existsSync(join(directory, 'pupcat.yaml'))).toBe(false)
})
