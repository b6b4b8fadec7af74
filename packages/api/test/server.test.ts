import { environmentOf, failureOf } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const warningsOf = ({ logs }) => logs.filter(({ level }) => level === 'warning').map(({ message }) => message)
const compile = async (code, options = {}, files = {}, more = {}) =>
  (await environmentOf(files, options)).compile({ code, ...more })
const evaluate = async (code, options = {}, files = {}) => (await environmentOf(files, options)).evaluate(code)
const messageOf = (catalog) => catalog.resource('Notify', 'a').parameters.message

describe('strict and strict_variables', () => {
  const modules = { strict: 'warning', strictVariables: true }

  test('an unknown variable fails while a coercion only warns', async () => {
    expect((await failureOf(compile('notice($nope)', modules))).code).toBe('UNKNOWN_VARIABLE')
    expect(warningsOf(await compile("notice('1' + 1)", modules))).toHaveLength(1)
  })

  test.each(['auto', 'cruby'])('Ruby goes by strict alone, on %s', async (ruby) => {
    expect(await evaluate(`inline_template('<%= scope["nope"].inspect %>')`, { ...modules, ruby })).toBe('nil')
  })

  test('off says nothing', async () => {
    const files = { 'pupcat.yaml': 'version: 1\nstrict: off\nstrict_variables: false' }
    expect(warningsOf(await compile("notice($nope, '1' + 1)", {}, files))).toEqual([])
    expect((await failureOf(compile("notice('1' + 1)", { strict: 'error' }, files))).code).toBe('BAD_OPERATION')
  })
})

describe('settings', () => {
  const settings = (names, options, files) => evaluate(`[${names.map((name) => `$settings::${name}`)}]`, options, files)

  test('are those of a stock server', async () => {
    const names = ['environment_timeout', 'ca_port', 'srv_domain', 'hostcsr']
    const request = '/etc/puppetlabs/puppet/ssl/certificate_requests/puppet.pem'
    expect(await settings(names)).toEqual([0, 8140, null, request])
    expect(await evaluate('$settings::all_local.size')).toBe(237)
    expect(await evaluate('$settings::all_local.size', { compat: 7 })).toBe(232)
  })

  test('come from environment.conf, the options and the file, in that order', async () => {
    const files = {
      'environment.conf': 'environment_timeout = 5m',
      'pupcat.yaml': `version: 1
settings: { confdir: /etc/puppet, noop: false, environment_timeout: 1 }
server_facts: { servername: p.example.com }`,
    }
    const options = { settings: { noop: 'true', runinterval: '1h', server_list: 'a:1, b' } }
    const names = ['environment_timeout', 'noop', 'splaylimit', 'hostcert', 'server_list']
    const certificate = '/etc/puppet/ssl/certs/p.example.com.pem'
    expect(await settings(names, options, files)).toEqual([300, true, 3600, certificate, [['a', '1'], ['b']]])
  })

  test('digest() follows digest_algorithm', async () => {
    expect(await evaluate("digest('a') == md5('a')", { settings: { digest_algorithm: 'md5' } })).toBe(true)
  })

  test.each([
    ['confdri: /a', "no setting 'confdri'"],
    ['noop: maybe', 'true or false'],
    ['runinterval: soon', 'a duration'],
    ['strict: warning', 'an option of its own'],
  ])('%s is an error at its line', async (line, text) => {
    const error = await failureOf(environmentOf({ 'pupcat.yaml': `version: 1\nsettings:\n  ${line}` }))
    expect(error).toMatchObject({ code: 'BAD_CONFIG', place: { line: 3 }, message: expect.stringContaining(text) })
  })
})

describe.each(['auto', 'cruby'])('OpenVox, with Ruby on %s', (ruby) => {
  const asked = "inline_template('<%= Puppet.respond_to?(:implementation) ? Puppet.implementation : 0 %>')"

  test('shows itself', async () => {
    const code = `[$serverimplementation, $implementation, $facts[implementation], ${asked}]`
    expect(await evaluate(code, { implementation: 'openvox', ruby })).toEqual(Array(4).fill('openvox'))
  })

  test('is not there by default', async () => {
    expect(await evaluate(`[$server_facts[serverimplementation], ${asked}]`, { ruby })).toEqual([null, '0'])
  })
})

test("OpenVox's attribute values pass the checks", async () => {
  const check = (code) => compile(code, {}, {}, { check: true })
  expect((await check("file { '/a': checksum => etag }")).resource('File[/a]').parameters.checksum).toBe('etag')
  expect((await failureOf(check("package { a: environment => ['A'] }"))).message).toMatch('Invalid environment')
})

describe('without rich data', () => {
  const files = { 'environment.conf': 'rich_data = false' }
  const code = `notify { a: message => [default, /a\\/b/, Deferred('f', [1]), Binary('YQ=='), SemVerRange('1.x'),
    Timestamp('2020-01-01'), Timespan(1), Integer[1], Notify[a], { 1 => 2, [a] => 3, undef => 1 }] }`

  test('values become the text that Puppet gives them', async () => {
    const message = messageOf(await compile(code, { compat: 7 }, files))
    expect(message.slice(0, -1)).toEqual([
      ...['default', '/a\\/b/', "Deferred({'name' => 'f', 'arguments' => [1]})", 'YQ==', '1.x'],
      ...['2020-01-01T00:00:00.000000000 UTC', '0-00:00:01.0', 'Integer[1]', 'Notify[a]'],
    ])
    expect(message.at(-1)).toEqual({ 1: 2, '["a"]': 3, '': 1 })
  })

  test("Puppet 8 needs the server's setting too, and then refuses", async () => {
    const deferred = "notify { a: message => Sensitive(Deferred('f', [hunter2])) }"
    expect((await compile(deferred, {}, files)).serialize()).toContain('"__ptype":"Deferred"')
    const { message } = await failureOf(compile(deferred, { settings: { rich_data: false } }, files))
    expect(message).toMatch("Notify[a]['message'] contains a Deferred value")
    expect(message).not.toMatch('hunter2')
  })
})

describe('an empty catalog', () => {
  const warnings = async (files) => warningsOf(await (await environmentOf(files)).compile({ node: 'a', facts: {} }))
  const classified = (answer) => ({ 'pupcat.yaml': 'version: 1\npaths: { classifier: enc }', 'enc/a.yaml': answer })

  test.each([
    [{}, /site manifest declares nothing.*--enc/],
    [{ 'manifests/site.pp': 'node default {}' }, /only 'node default' matches/],
    [{ 'environment.conf': 'manifest = nowhere' }, /no site manifest at .*nowhere/],
    [classified('classes: []'), /classifier gives it no classes/],
  ])('of %j has a cause', async (files, cause) => {
    expect(await warnings(files)).toEqual([expect.stringMatching(cause)])
  })

  test('is not one whose classifier gives a class as false', async () => {
    expect(await warnings({ ...classified('classes: { a: false }'), 'manifests/site.pp': 'class a {}' })).toEqual([])
  })
})

describe('encodings', () => {
  const files = {
    'modules/m/files/latin': Buffer.from('caf\xe9\n', 'latin1'),
    'modules/m/files/wide': Buffer.from('\ufeffa', 'utf16le'),
    'modules/m/templates/latin.erb': Buffer.from('caf\xe9 <%= 1 %>', 'latin1'),
    'modules/m/templates/wide.erb': Buffer.from('\ufeff<%= 1 %>', 'utf16le'),
  }
  const sending = (value, options, more) => compile(`notify { a: message => ${value} }`, options, files, more)

  test.each(["file('m/latin')", "template('m/latin.erb')"])('%s warns, and fails the check', async (value) => {
    expect(warningsOf(await sending(value))).toContainEqual(expect.stringContaining('not valid UTF-8'))
    expect((await failureOf(sending(value, {}, { check: true }))).code).toBe('ENCODING')
  })

  test.each([
    ["binary_file('m/latin')", {}],
    ["md5(file('m/latin'))", {}],
    ["file('m/latin')", { compat: 7 }],
  ])('%s can be sent with %j', async (value, options) => {
    expect(warningsOf(await sending(value, options, { check: true }))).toEqual([])
  })

  test.each(["file('m/wide')", "template('m/wide.erb')"])('%s is refused as UTF-16', async (value) => {
    expect(await failureOf(sending(value))).toMatchObject({ code: 'ENCODING', place: { line: 1 } })
  })

  test('validate finds a UTF-16 template', async () => {
    const { problems } = await (await environmentOf(files)).validate()
    expect(problems).toContainEqual(expect.objectContaining({ code: 'ENCODING', severity: 'error' }))
  })
})

test.each(['"a$d"', '"a$list"', "inline_epp('<%= $d %>')"])('a Deferred in %s is warned of', async (text) => {
  const catalog = await compile(`$d = Deferred('f') $list = [$d] notify { a: message => ${text} }`)
  expect(warningsOf(catalog)).toEqual([expect.stringContaining('Deferred value is interpolated')])
})
