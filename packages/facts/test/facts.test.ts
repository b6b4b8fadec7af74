import { join } from 'node:path'
import { Float } from '@pupcat/api'
import { environmentOf, failureOf, scratchFolder } from '@pupcat/harness'
import { describe, expect, test } from 'vitest'

const JSON_FACTS = '{"city": "Zürich", "load": 1.0, "big": 9007199254740993, "ports": {"443": true, "80": false}}'
const YAML_FACTS = `city: Zürich\nload: 1.0\nbig: 9007199254740993\nports:\n  '443': true\n  '80': false\n`
const EXPECTED = {
  clientcert: 'www1',
  city: 'Zürich',
  load: new Float(1),
  big: 9007199254740993n,
  ports: new Map([
    ['443', true],
    ['80', false],
  ]),
}
const rows = (extra) =>
  [
    ['city', '"Zürich"'],
    ['load', '1.0'],
    ['big', '9007199254740993'],
    ['ports', '{"443": true, "80": false}'],
  ]
    .map(([name, value]) => `{${extra}"name": "${name}", "value": ${value}}`)
    .join()
const FACTSET = `{"certname": "www1", "environment": "production", "timestamp": "2024-01-01T00:00:00Z",
  "producer_timestamp": "2024-01-01T00:00:00Z", "producer": "puppet", "hash": "ab",
  "facts": {"data": [${rows('')}], "href": "/pdb/query/v4/factsets/www1/facts"}}`
const CACHED = `--- !ruby/object:Puppet::Node::Facts\nname: www1\nvalues:\n${YAML_FACTS.replace(/^(?=.)/gm, '  ')}timestamp: 2024-01-01 10:00:00.123456789 +00:00\nexpiration: 2024-01-01 10:30:00.123456789 +00:00\n`
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

async function factsFrom(name, content, code = '$facts') {
  const environment = await environmentOf({})
  return environment.evaluate(code, { node: 'www1', facts: join(scratchFolder({ [name]: content }), name) })
}

describe('every form of facts means the same', () => {
  test.each([
    ['facter --json', 'f.json', JSON_FACTS],
    ['facter --yaml', 'f.yaml', `---\n${YAML_FACTS}`],
    ['.yml', 'f.yml', YAML_FACTS],
    ['JSON with no extension', 'facts', JSON_FACTS],
    ['YAML with no extension', 'facts', YAML_FACTS],
    ['name and values', 'f.json', `{"name": "www1", "values": ${JSON_FACTS}, "timestamp": "x", "expiration": "y"}`],
    ["the server's cache", 'f.yaml', CACHED],
    ['a PuppetDB factset', 'f.json', FACTSET],
    ['a list of one factset', 'f.json', `[${FACTSET}]`],
    ['a list of factsets', 'f.json', `[{"certname": "db1", "facts": {"data": []}}, ${FACTSET}]`],
    ['a PuppetDB fact list', 'f.json', `[${rows('"certname": "www1", "environment": "production", ')}]`],
    ['a PuppetDB inventory', 'f.json', `[{"certname": "www1", "facts": ${JSON_FACTS}, "trusted": {}}]`],
    ['CRLF', 'f.yaml', CACHED.replaceAll('\n', '\r\n')],
    ['a byte-order mark', 'f.json', `\ufeff${JSON_FACTS}`],
    ['UTF-16LE', 'f.json', utf16(JSON_FACTS)],
    ['UTF-16BE', 'f.yaml', utf16(YAML_FACTS).swap16()],
    ['a path with spaces and accents', 'mes données/é f.json', JSON_FACTS],
  ])('%s', async (_, name, content) => {
    const facts = await factsFrom(name, content)
    expect(facts).toStrictEqual(EXPECTED)
    expect([...facts.ports.keys()]).toEqual(['443', '80'])
  })
})

test('a fact that is named like part of an envelope is a fact', async () => {
  expect(await factsFrom('f.json', '{"values": {"a": 1}, "kernel": "Linux"}', '$facts[values]')).toEqual({ a: 1 })
})

test('null becomes an empty string, as in Puppet', async () => {
  expect(await factsFrom('f.json', '{"a": null, "b": [{"c": null}]}', '[$a, $b]')).toEqual(['', [{ c: '' }]])
})

test("PuppetDB's `trusted` fact becomes $trusted", async () => {
  const facts = '{"trusted": {"certname": "web.example.com", "extensions": {"pp_role": "web"}}}'
  const code = `[$trusted['extensions']['pp_role'], $trusted['hostname'], $facts['trusted']]`
  expect(await factsFrom('f.json', facts, code)).toEqual(['web', 'web', null])
})

describe("onceover's fact sets", () => {
  const trusted = { pp_role: 'db' }
  const trusted_external = { cmdb: { rack: 7 } }
  const values = { kernel: 'Linux' }
  const whole = { extensions: trusted, external: trusted_external }
  test.each([
    ['beside the values', { name: 'a', trusted, trusted_external, values }],
    ['among the values', { name: 'a', values: { ...values, trusted: whole } }],
    ['with no envelope', { ...values, trusted, trusted_external }],
    ['the outer extensions win', { trusted, values: { ...values, trusted: { ...whole, extensions: { a: 1 } } } }],
    ['only the external data outside', { trusted_external, values: { ...values, trusted: { extensions: trusted } } }],
    ["PuppetDB's inventory", [{ certname: 'www1', facts: values, trusted: { certname: 'www1', ...whole } }]],
  ])('%s', async (_, set) => {
    expect(await factsFrom('f.json', JSON.stringify(set), '[$kernel, $trusted]')).toEqual([
      'Linux',
      { authenticated: 'remote', certname: 'www1', hostname: 'www1', domain: null, ...whole },
    ])
  })
})

test.each([
  ['', 'is empty'],
  ['[1, 2]', 'does not hold a hash of facts'],
  ['--- kernel => Linux', 'does not hold a hash of facts'],
  ['[{"certname": "a", "facts": {}}, {"certname": "b", "facts": {}}]', 'is about 2 nodes, but not www1'],
])('%j is refused', async (content, message) => {
  expect(await failureOf(factsFrom('f.json', content))).toMatchObject({
    code: 'BAD_FACTS',
    message: expect.stringContaining(message),
  })
})

test('a legacy code page is refused, at its first stray byte', async () => {
  const error = await failureOf(factsFrom('f.yaml', Buffer.from('a: 1\ncity: Zürich\n', 'latin1')))
  expect(error).toMatchObject({ code: 'ENCODING', place: { line: 2, column: 8 } })
})

test('a node with two facts files is refused', async () => {
  const environment = await environmentOf({ 'facts/a.json': '{}', 'facts/a.yml': '{}' })
  expect((await failureOf(environment.compile({ node: 'a' }))).message).toContain('has two facts files')
})

test('a site with no facts at all compiles, with a warning', async () => {
  const { logs } = await (await environmentOf({ 'manifests/site.pp': 'notify { a: }' })).compile({ node: 'a' })
  expect(logs).toMatchObject([{ level: 'warning', message: expect.stringContaining('with no facts') }])
})
