import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { listNodes, openEnvironment } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { noticesOf, titlesOf } from './support.ts'

const config = (text) => ({ 'pupcat.yaml': `version: 1\n${text}` })
const role = (name, body = '') => ({
  [`modules/role/manifests/${name.replaceAll('::', '/')}.pp`]: `class role::${name} { ${body} }`,
})
const ROLES = {
  ...role('web', 'notice("${facts[os][name]} ${facts[networking][fqdn]} ${trusted[certname]}")'),
  ...role('db::replica'),
  ...role('base'),
  'modules/role/manifests/helper.pp': 'define role::helper {}',
}

describe('an entry of nodes with os', () => {
  test('is a node, with its classes, parameters and facts', async () => {
    const environment = await environmentOf({
      'modules/web/manifests/init.pp':
        'class web($port = 80) { notice([$port, $site, $facts[os][name], $facts[ipaddress], $facts[timezone]]) }',
      ...role('base'),
      'facts/db1.json': '{}',
      ...config(`
nodes:
  'w*': { classes: [role::base], parameters: { site: any } }
  db2: { facts: { a: 1 } }
  web1:
    os: rocky-9
    classes: { web: { port: 81 } }
    parameters: { site: ams }
    facts: { networking: { ip: 10.0.0.1 }, timezone: null }`),
    })
    expect(await listNodes(environment)).toEqual(['db1', 'web1'])
    const catalog = await environment.compile({ node: 'web1' })
    expect(noticesOf(catalog)).toEqual(['[81, ams, Rocky, 10.0.0.1, ]'])
    expect(titlesOf(catalog, 'Class')).toContain('Role::Base')
    expect(noticesOf(await environment.compile({ node: 'web1', os: 'debian-12' }))[0]).toContain('Debian, 10.0.0.1')
  })

  test('gives way to a facts file, and needs no answer of the classifier if it has classes', async () => {
    const environment = await environmentOf({
      ...role('base', 'notice($facts[real])'),
      'facts/a.json': '{"real": "yes"}',
      'enc/b.yaml': 'classes: [role::base]',
      ...config(
        'paths: { classifier: enc }\nnodes: { a: { os: debian-12, classes: [role::base] }, b: { os: debian-12 } }',
      ),
    })
    expect(noticesOf(await environment.compile({ node: 'a' }))).toEqual(['yes'])
    expect(noticesOf(await environment.compile({ node: 'b' }))).toEqual([''])
  })

  test('exports to the other nodes', async () => {
    const environment = await environmentOf({
      'manifests/site.pp': 'node a { @@notify { from_a: } } node b { Notify <<| |>> }',
      ...config('collect_exported: true\nnodes: { a: { os: debian-12 }, b: { os: debian-12 } }'),
    })
    expect(titlesOf(await environment.compile({ node: 'b' }), 'Notify')).toEqual(['from_a'])
  })

  test('makes any other name a slip', async () => {
    const environment = await environmentOf(config('nodes: { web1.example.com: { os: debian-12 } }'))
    expect(await failureOf(environment.compile({ node: 'web1' }))).toMatchObject({
      message: 'The fleet has no node web1',
      hint: "Did you mean 'web1.example.com'?",
    })
  })

  test.each([
    ["nodes:\n  'w*':\n    os: debian-12", /is a pattern and no node/, 4],
    ['nodes:\n  ../x:\n    os: debian-12', /is not a node name/, 3],
    ['nodes:\n  a:\n    os: debain-12', /no fact preset 'debain-12'/, 4],
    ["matrix:\n  - os: debian-12\n    classes: 'roles::*'", /no class matches 'roles::\*'/, 4],
    ['matrix:\n  - os: debian-12\n    classes: ../x', /not a class's name/, 4],
    ['matrix:\n  - os: debian-12\n    classes: /(/', /parenthes/, 4],
    ['paths:\n  code: ..', /leads outside/, 3],
  ])('names the line of a mistake: %j', async (text, message, line) => {
    const compileFirst = async () => {
      const environment = await environmentOf(config(text))
      await environment.compile({ node: (await listNodes(environment))[0] })
    }
    expect(await failureOf(compileFirst())).toMatchObject({ message: expect.stringMatching(message), place: { line } })
  })
})

describe('a matrix', () => {
  const files = {
    ...ROLES,
    'manifests/site.pp': 'notice("${role} ${trusted[extensions][pp_role]}") node default { fail(unknown) }',
    ...config(`
matrix:
  - { classes: 'role::*', except: role::base, os: [debian-12, ubuntu-22.04] }
  - classes: [/replica$/]
    os: debian-12
    facts: { role: '%{role}' }
    extensions: { pp_role: '%{class}' }
facts: { role: none }`),
  }

  test('has a node for each class on each system, and none for a define', async () => {
    expect(await listNodes(await environmentOf(files))).toEqual([
      'role__db__replica_on_debian-12',
      'role__db__replica_on_ubuntu-22.04',
      'role__web_on_debian-12',
      'role__web_on_ubuntu-22.04',
    ])
  })

  test('runs the site manifest without its node statements, under a valid host name', async () => {
    const environment = await environmentOf(files)
    expect(noticesOf(await environment.compile({ node: 'role__web_on_ubuntu-22.04' }))).toEqual([
      'none ',
      'Ubuntu role-web.ubuntu-22-04.example.com role-web.ubuntu-22-04.example.com',
    ])
    expect(noticesOf(await environment.compile({ node: '*replica_on_debian*' }))).toEqual([
      'db::replica role::db::replica',
    ])
  })

  test('keeps a class that does not parse, so that it fails', async () => {
    const environment = await environmentOf({ ...files, ...role('web', '{{') })
    expect(await failureOf(environment.compile({ node: 'role__web_on_debian-12' }))).toMatchObject({ code: 'SYNTAX' })
  })

  test('is narrowed by patterns', async () => {
    const environment = await environmentOf(files)
    const nodes = ['/web.*ubuntu/', '*ubuntu*']
    expect(await listNodes(environment, { nodes })).toEqual([
      'role__web_on_ubuntu-22.04',
      'role__db__replica_on_ubuntu-22.04',
    ])
    expect((await failureOf(listNodes(environment, { nodes: ['x*'] }))).message).toBe("No node matches 'x*'")
    expect((await failureOf(environment.lookup('a', { node: '*web*' }))).message).toContain('matches 2 nodes')
  })
})

test("Hiera values fill what the site's data lacks, and an entry's win over it", async () => {
  const environment = await environmentOf({
    'manifests/site.pp': 'include m notice([lookup(own), lookup(list, Array, unique)])',
    'hiera.yaml': 'version: 5',
    'data/common.yaml': 'own: file\nlist: [file]',
    'modules/m/manifests/init.pp': 'class m(Sensitive $secret, $port) { notice([$secret.unwrap, $port]) }',
    'modules/m/hiera.yaml': 'version: 5',
    'modules/m/data/common.yaml': 'm::port: 1',
    ...config(`
hiera:
  own: config
  list: [config]
  m::secret: '%{trusted.certname}'
  m::port: 2
  lookup_options: { m::secret: { convert_to: Sensitive } }
nodes:
  a: { os: debian-12 }
  b: { os: debian-12, hiera: { own: entry } }`),
  })
  expect(noticesOf(await environment.compile({ node: 'a' }))).toEqual(['[a, 2]', '[file, [file, config]]'])
  expect(noticesOf(await environment.compile({ node: 'b' }))).toEqual(['[b, 2]', '[entry, [file, config]]'])
})

test('paths.code names the folder that holds the environment', async () => {
  const directory = scratchFolder({
    'puppet/manifests/site.pp': 'notice(here)',
    ...config('paths: { code: puppet }\nnodes: { a: { os: debian-12 } }'),
  })
  expect(noticesOf(await (await openEnvironment({ directory })).compile({ node: 'a' }))).toEqual(['here'])
})

describe('onceover', () => {
  const ONCEOVER = `
classes: [/^role::/]
nodes: [CentOS-7.0-64, Debian-8.11-64, Windows_Server-2012r2-64, own, AIX-7.1-powerpc]
node_groups:
  windows: [Windows_Server-2012r2-64]
  others: { include: all_nodes, exclude: windows }
class_groups:
  data: [/db/]
  empty:
test_matrix:
  - others: { classes: role::web, tests: spec }
  - windows: { classes: { include: all_classes, exclude: data }, tests: all_tests }
  - own: { classes: data, tests: acceptance }
functions:
  dns::a: { returns: [192.0.2.1] }
`
  const files = {
    ...ROLES,
    ...role(
      'web',
      'notice([$onceover_node, $operatingsystemrelease, dns::a(x), lookup(key), defined(Notify[pre]), defined(Notify[site])])',
    ),
    'manifests/site.pp': 'notify { site: } node real.example.com { notice($trusted[extensions]) } node default {}',
    'hiera.yaml': 'version: 5\nhierarchy: [{ name: a, lookup_key: absent }]',
    'spec/hiera.yaml': 'version: 5\ndefaults: { datadir: ../data, data_hash: yaml_data }',
    'data/common.yaml': 'key: value',
    'spec/onceover.yaml': ONCEOVER,
    'spec/pre_conditions/a.pp': 'notify { pre: }',
    'spec/factsets/own.json': JSON.stringify({
      trusted: { certname: 'real.example.com', pp_role: 'web' },
      values: { operatingsystemrelease: '1' },
    }),
  }
  const open = (more = {}) => environmentOf({ ...files, ...more }, { onceover: true })
  const warningsOf = ({ logs }) => logs.filter(({ level }) => level === 'warning').map(({ message }) => message)

  test('gives a node for each spec test of the matrix', async () => {
    expect(await listNodes(await open())).toEqual([
      'role__base_on_Windows_Server-2012r2-64',
      'role__web_on_AIX-7.1-powerpc',
      'role__web_on_CentOS-7.0-64',
      'role__web_on_Debian-8.11-64',
      'role__web_on_Windows_Server-2012r2-64',
      'role__web_on_own',
    ])
  })

  test('has its fact sets, pre-conditions, mocks and Hiera, and no site manifest', async () => {
    const environment = await open()
    const seen = async (factSet) => {
      const catalog = await environment.compile({ node: `role__web_on_${factSet}` })
      return [...noticesOf(catalog), ...warningsOf(catalog)]
    }
    const rest = '[192.0.2.1], value, true, false]'
    expect(await seen('own')).toEqual([`[own, 1, ${rest}`])
    expect(await seen('CentOS-7.0-64')).toEqual([`[CentOS-7.0-64, 7.0, ${rest}`])
    expect(await seen('Windows_Server-2012r2-64')).toEqual([`[Windows_Server-2012r2-64, 2012 R2, ${rest}`])
    expect(await seen('Debian-8.11-64')).toEqual([
      `[Debian-8.11-64, 8.11, ${rest}`,
      expect.stringContaining('made from the preset debian-10'),
    ])
    expect(await failureOf(seen('AIX-7.1-powerpc'))).toMatchObject({ code: 'BAD_FACTS', place: { line: 3 } })
  })

  test.each([
    { 'spec/onceover.yaml': `${ONCEOVER}opts:\n  :manifest: manifests/site.pp` },
    { 'environment.conf': 'manifest = manifests' },
  ])('runs a site manifest that is named, by the certificate of the fact set: %#', async (more) => {
    expect(noticesOf(await (await open(more)).compile({ node: 'role__web_on_own' }))).toEqual([
      '[own, 1, [192.0.2.1], value, true, true]',
      '{pp_role => web}',
    ])
  })

  test('names the line of an unknown group, and the file of a faulty pre-condition', async () => {
    const misspelt = await open({ 'spec/onceover.yaml': ONCEOVER.replace('- others', '- otters') })
    expect(await failureOf(listNodes(misspelt))).toMatchObject({ hint: "Did you mean 'others'?", place: { line: 11 } })
    const faulty = await open({ 'spec/pre_conditions/b.pp': '\nfail(no)' })
    expect((await failureOf(faulty.compile({ node: 'role__web_on_own' }))).place).toMatchObject({
      file: expect.stringMatching(/b\.pp$/),
      line: 2,
    })
  })

  test('reads nothing outside the repository', async () => {
    const outside = scratchFolder({ 'own.json': '{}', 'hiera.yaml': 'version: 5' })
    const environment = await open({ 'spec/onceover.yaml': `${ONCEOVER}opts:\n  :facts_dirs: [${outside}]` })
    expect((await failureOf(environment.compile({ node: 'role__web_on_own' }))).message).toContain('no fact set own')
    const directory = scratchFolder({ 'manifests/site.pp': '', ...config('onceover: true') })
    symlinkSync(outside, join(directory, 'spec'))
    expect(await failureOf(openEnvironment({ directory }))).toMatchObject({ code: 'NOT_ALLOWED' })
  })
})

test('paths.map may stand one path of the repository in for another', async () => {
  const environment = await environmentOf({
    'hiera.yaml': 'version: 5',
    'public/common.yaml': 'key: value',
    ...config('paths: { map: { ./data: public } }'),
  })
  expect(await environment.evaluate('lookup(key)')).toBe('value')
})
