import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Float, openEnvironment, Sensitive } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'
import { beside, factsOf, noticesOf } from './support.ts'

const configured = (yaml, files = {}, options = {}) =>
  environmentOf({ 'pupcat.yaml': `version: 1\n${yaml}`, ...files }, options)

test('a file of version 1 opens, and means what it did', async () => {
  const directory = scratchFolder({
    'pupcat.yaml': readFileSync(beside('pupcat-v1.yaml')),
    'main.pp': `notice($environment, $serverversion, $os, $trusted[extensions], file('/etc/secrets/a'), lookup(key))
      notice(dns_a('db.example.com'), dns_a('other'), vault_lookup::lookup('path'))
      notify { site: message => $facts[site] }`,
    'envs/staging/environment.conf': '',
    'forge/role/manifests/init.pp': "class role { notice('role') }",
    'global/hiera.yaml': 'version: 5\nhierarchy: [{ name: all, path: all.yaml }]',
    'global/data/all.yaml': 'key: global',
    'nodes/facts/www1.json': '{}',
    'nodes/classes/default.yaml': 'classes: [role]',
    'nodes/facterdb/.keep': '',
    'vendored/.keep': '',
    'dummies/a': 'dummy',
  })
  const environment = await openEnvironment({ directory })
  expect(noticesOf(await environment.compile({ node: 'www1' }))).toEqual([
    'staging 7.23.0 {family => Debian} {pp_role => web} dummy global',
    '[10.0.0.5] [192.0.2.1] Sensitive [value redacted]',
    'role',
  ])
  expect((await failureOf(environment.compile({ node: 'www1', check: true }))).code).toBe('CONSTRAINT')
  const { site } = environment.workspace
  const { settings } = site
  expect(settings).toMatchObject({
    collectExported: true,
    evaluator: { eyamlPlaceholders: true },
    layout: { baseModulePath: [join(directory, 'base'), join(directory, 'more')] },
  })
  expect(site.config.data.ignore).toEqual([{ type: 'File', title: '/tmp/*', parameter: 'content' }])
  expect(site.config.snapshotDirectory).toBe(join(directory, 'snapshots'))
})

describe('a mistake is reported at its line', () => {
  test.each([
    ['', 1, "'version' is missing"],
    ['compat: 7', 1, "'version' is missing"],
    ['# new\nversion: 2\nfuture: 1', 2, 'version 2 is newer'],
    ['version: 1\n\nstub: {}', 3, "has no option 'stub'\n.*Did you mean 'stubs'"],
    ['version: 1\ncompat: 6', 2, "'compat' must be one of 7, 8"],
    ['version: 1\npaths:\n  manifest: a.pp\n  modules: 1', 4, 'must be a path or a list'],
    ['version: 1\npaths:\n  facts: missing', 3, 'missing does not exist'],
    ['version: 1\npaths:\n  map:\n    etc: a', 4, 'must be an absolute path'],
    ['version: 1\nstubs:\n  f:\n    calls:\n    - args: []\n      returns: 1\n    - args: []', 7, "needs 'returns'"],
    ['version: 1\nstubs:\n  f: {}', 3, "needs 'returns' or 'calls'"],
    ['version: 1\nstubs:\n  f(): { returns: 1 }', 3, 'not the name of a function'],
    ['version: 1\nignore:\n- type: File\n- {}', 4, "needs a 'type'"],
    ['version: 1\nconstraints:\n- property: a', 3, 'constraint 1'],
    ['version: 1\nfacts: [\n  a: b: c', 3, ''],
  ])('%j', async (yaml, line, text) => {
    const error = await failureOf(environmentOf({ 'pupcat.yaml': yaml }))
    expect(error.place).toMatchObject({ file: expect.stringMatching(/pupcat\.yaml$/), line })
    expect(error.format()).toMatch(new RegExp(text, 's'))
  })

  test('a file that ends in .yml is not passed over', async () => {
    expect((await failureOf(environmentOf({ 'pupcat.yml': '' }))).message).toMatch('must be named pupcat.yaml')
  })
})

describe('it grants nothing', () => {
  const refusal = (yaml, links = {}) => {
    const folder = scratchFolder({
      'repo/manifests/site.pp': '',
      'repo/pupcat.yaml': `version: 1\n${yaml}`,
      'out/a': '',
    })
    for (const [name, target] of Object.entries(links)) symlinkSync(join(folder, target), join(folder, 'repo', name))
    return failureOf(openEnvironment({ directory: join(folder, 'repo') }))
  }
  const keys = ['environments', 'modules', 'base_modules', 'vendor_modules', 'manifest', 'hiera_config', 'facts']

  test.each([
    ...[...keys, 'facterdb', 'classifier'].map((key) => [`paths: { ${key}: ../out }`, {}]),
    ['paths: { modules: "site:../repo-too" }', {}],
    ['paths: { modules: [link/not/there] }', { link: 'out' }],
    ['paths: { map: { /a: link } }', { link: 'out' }],
    ['paths: { hiera_config: . }', {}],
    ['paths: { environments: . }', { production: 'out' }],
    ['snapshot: { directory: ../out }', {}],
    ['allow_read: [../out]', {}],
    ['allow_exec: true', {}],
    ['enc: ./program', {}],
    ['puppetdb: { url: "http://127.0.0.1" }', {}],
    ['limits: { seconds: 999 }', {}],
  ])('%s %j', async (yaml, links) => {
    expect(await refusal(yaml, links)).toMatchObject({ code: 'NOT_ALLOWED', place: { line: 2 } })
  })

  test('its classifier cannot be a program', async () => {
    expect((await refusal('paths: { classifier: manifests/site.pp }')).hint).toMatch('only with --enc')
  })

  test('it cannot be a link to a file outside', async () => {
    const folder = scratchFolder({ 'repo/manifests/site.pp': '', secret: 'hunter2' })
    symlinkSync(join(folder, 'secret'), join(folder, 'repo/pupcat.yaml'))
    expect((await failureOf(openEnvironment({ directory: join(folder, 'repo') }))).code).toBe('NOT_ALLOWED')
  })
})

test.each([
  [{}, 'filed 7.23.0'],
  [{ name: 'given', compat: 8 }, 'given 8.11.0'],
  [{ config: null }, 'production 8.11.0'],
])('options win over it: %j', async (options, value) => {
  const environment = await configured('environment: filed\ncompat: 7\nstubs:', {}, options)
  expect(await environment.evaluate('"${environment} ${serverversion}"')).toBe(value)
})

test('it may be named, and saved by a Windows editor', async () => {
  const text = Buffer.from('\uFEFFversion: 1\r\nenvironment: named\r\n', 'utf16le')
  const environment = await environmentOf({}, { config: join(scratchFolder({ 'ci.yaml': text }), 'ci.yaml') })
  expect(environment.name).toBe('named')
})

describe('facts', () => {
  const yaml = `
facts: { site: lab, os: { family: Debian, name: Debian } }
nodes:
  'www*': { facts: { os: { name: Ubuntu } }, extensions: { pp_role: web } }
  '*2': { extensions: { pp_role: spare } }`
  const own = '{"site": "own", "os": {"name": "Own"}, "trusted": {"extensions": {"pp_role": "own", "pp_zone": "a"}}}'

  test.each([
    [{ node: 'db1' }, 'lab Debian Debian {}'],
    [{ node: 'db3' }, 'own Debian Own {pp_role => own, pp_zone => a}'],
    [{ node: 'www1' }, 'own Debian Ubuntu {pp_role => web, pp_zone => a}'],
    [{ node: 'www2' }, 'lab Debian Ubuntu {pp_role => spare}'],
    [
      { node: 'www2', facts: { os: { name: 'Given' } }, trusted: { extensions: { pp_role: 'given' } } },
      'lab Debian Given {pp_role => given}',
    ],
  ])('%j', async (options, value) => {
    const environment = await configured(yaml, { ...factsOf('db1'), 'facts/db3.json': own, 'facts/www1.json': own })
    const code = '"${facts[site]} ${os[family]} ${os[name]} ${trusted[extensions]}"'
    expect(await environment.evaluate(code, options)).toEqual(value)
  })
})

describe('stubs', () => {
  const yaml = `
stubs:
  upcase: { returns: ~ }
  secret: { returns: x, sensitive: true }
  pick:
    calls:
      - { args: [a, { k: 1 }], returns: 1.0 }
      - { args: [a], returns: [first] }`

  test.each([
    ["upcase('a')", null],
    ['secret()', new Sensitive('x')],
    ["pick('a', { k => 1 })", new Float(1)],
    ["pick('a', 'more')", ['first']],
    ["pick(Sensitive('a'))", ['first']],
    [`inline_template('<% scope.call_function("pick", ["a"]) << 1 %>') pick('a')`, ['first']],
  ])('%s', async (code, value) => {
    expect(await (await configured(yaml)).evaluate(code)).toEqual(value)
  })

  test('a call with no value fails at its place, and shows no secret', async () => {
    const error = await failureOf((await configured(yaml)).evaluate("$s = Sensitive('hunter2')\npick('A', $s)"))
    expect(error).toMatchObject({
      message: expect.stringMatching(/pick\(\) has no value for \['A'/),
      place: { line: 2 },
    })
    expect(error.format()).not.toMatch('hunter2')
  })

  test("a caller's stub wins", async () => {
    const value = await (await configured(yaml)).evaluate('[pick(), upcase()]', { stubs: { pick: () => 'mine' } })
    expect(value).toEqual(['mine', null])
  })
})
