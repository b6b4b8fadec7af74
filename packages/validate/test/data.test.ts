import { expect, test } from 'vitest'
import { problemsOf } from './support.ts'

const SITE = {
  'hiera.yaml': `version: 5
hierarchy:
  - {name: node, path: "nodes/%{trusted.certname}.yaml"}
  - {name: json, path: common.json, data_hash: json_data}
  - {name: common, path: common.yaml}`,
  'modules/web/manifests/init.pp': `class web (
    Integer[1] $port = 80, String $owner, Enum[on, off] $state = on, Array[String, 2] $names = [a, b],
    Hash[String, Struct[{uid => Integer, shell => String}]] $users = {},
    Sensitive[Pattern[/^x/]] $password = Sensitive(x), Optional[Timespan] $wait = undef,
  ) { notice(lookup('web::extra.deep'), lookup("web::\${owner}_quota")) }`,
  'modules/web/manifests/site.pp': 'define web::site ($docroot) {}',
}
const options = (key, text) => `lookup_options: {'${key}': {${text}}}`
const check = (node, common = '') => problemsOf({ ...SITE, 'data/nodes/a.yaml': node, 'data/common.yaml': common })

test.each([
  ['web::port: "80"', '', /:1 error TYPE_MISMATCH The class 'web': parameter 'port' expects an Integer/],
  ['web::port: "%{facts.port}"', '', /:1 error TYPE_MISMATCH/],
  ['web::owner: ~', '', /:1 error TYPE_MISMATCH/],
  ['web::names: [a]', '', /:1 error TYPE_MISMATCH .* size to be at least 2/],
  [
    'web::users:\n  a:\n    shell: sh\n    uid: x',
    '',
    /:4 error TYPE_MISMATCH .* entry 'a' entry 'uid' expects an Integer/,
  ],
  ['web::users:\n  a:\n    uid: 1', options('web::users', 'merge: hash'), /:2 error .* a value for key 'shell'/],
  ['web::users:\n  a:\n    shel: sh', options('web::users', 'merge: deep'), /:3 error .* Did you mean 'shell'/],
  ['web::password: x1', '', /:1 error TYPE_MISMATCH .* 'convert_to: Sensitive'/],
  ['web::owner: x', options('web::owner', 'convert_to: Sensitive'), /:1 error TYPE_MISMATCH .* got Sensitive/],
  ['web::wait: soon', options('web::wait', 'convert_to: Timespan'), /:1 error TYPE_MISMATCH .* convert_to/],
  ['web::prot: 80', '', /:1 error UNKNOWN_PARAMETER .* Did you mean 'web::port'/],
  ['web:port: 80', '', /:1 error UNKNOWN_PARAMETER .* Did you mean 'web::port'/],
  ['web::altogether_other: 80', '', /:1 warning UNKNOWN_PARAMETER/],
  ['wbe::port: 80', '', /:1 warning UNKNOWN_CLASS .* Did you mean 'web::port'/],
  ['web::site::docroot: /', '', /:1 warning UNKNOWN_CLASS .* defined type/],
  ['a: 1\nb: 2\na: 3', '', /:3 error BAD_DATA Duplicate key 'a'/],
  ['a:\n  b: 1\n  "b": 2', '', /:3 error BAD_DATA Duplicate key 'b'/],
  ['a: 1\nb: [', '', /error BAD_DATA/],
  ['a: 2020-01-01', '', /:1 error BAD_DATA/],
  [`a: 1\n${options('a', 'merge: deeper')}`, '', /:2 error .* Unknown merge strategy/],
])('%j beside %j is reported', async (node, common, expected) => {
  expect(await check(node, common)).toEqual([expect.stringMatching(expected)])
})

test.each([
  ['---\n# Nothing yet\n', ''],
  ['web::port: ~', ''],
  ['web::port: "%{alias(\'port\')}"', ''],
  ['web::state: "%{facts.state}"', ''],
  ['web::state: ENC[PKCS7,AAAA]', ''],
  ['web::names: a', options('web::names', 'merge: unique')],
  ['web::users: {a: {uid: 1}, b: "--"}', options('^web::u', 'merge: {strategy: deep, knockout_prefix: "--"}')],
  ['web::password: ENC[PKCS7,AAAA]', options('web::password', 'convert_to: Sensitive')],
  ['web::wait: 5', options('web::wait', 'convert_to: Timespan')],
  ['web::extra: {deep: 1}\nweb::root_quota: 1', ''],
  ['web::ports: 1', 'a: "%{lookup(\'web::ports\')}"'],
  ['web::base: &base {a: 1}\nx:\n  <<: *base\n  a: 2', ''],
  ['anything: 1\nno_such::module: 1', ''],
])('%j beside %j is fine', async (node, common) => {
  expect(await check(node, common)).toEqual([])
})

test('a value that is converted to Sensitive is not shown', async () => {
  const problems = await check('web::password: hunter2', options('web::password', 'convert_to: Sensitive'))
  expect(problems).toEqual([expect.stringContaining('TYPE_MISMATCH')])
  expect(problems.join()).not.toContain('hunter2')
})

test("JSON data and a module's own data are checked too", async () => {
  const files = {
    ...SITE,
    'data/common.json': '{\n"web::port": 0\n}',
    'modules/web/hiera.yaml': 'version: 5',
    'modules/web/data/common.yaml': 'web::port: []\nother::key: 1',
  }
  expect(await problemsOf(files)).toEqual([
    expect.stringMatching(/^data\/common.json:2 error TYPE_MISMATCH/),
    expect.stringMatching(/^modules\/web\/data\/common.yaml:1 error TYPE_MISMATCH/),
    expect.stringMatching(/^modules\/web\/data\/common.yaml:2 warning BAD_DATA Hiera ignores/),
  ])
})

test('a faulty hiera.yaml is reported at its line', async () => {
  const problems = await problemsOf({ 'hiera.yaml': 'version: 5\nhierarchy:\n  - name: a\n    pth: a.yaml' })
  expect(problems).toEqual([expect.stringMatching(/^hiera.yaml:4 error BAD_CONFIG/)])
})
