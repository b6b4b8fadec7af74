import { inspect } from 'node:util'
import { Deferred, Float, parseCatalog, Reference, RichValue, Sensitive } from '@pupcat/api'
import { environmentOf, failureOf } from '@pupcat/harness'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const VALUES = [
  ['undef', null],
  ['1', 1],
  ['1.5', 1.5],
  ['2.0', new Float(2)],
  ['1e20', 1e20],
  ['9223372036854775807', 9223372036854775807n],
  ["{ 'b' => [true], 'a' => {} }", { b: [true], a: {} }],
  ["{ '80' => 1, '443' => 2 }", { 80: 1, 443: 2 }],
  ["{ '443' => 1, '80' => 2 }", new Map().set('443', 1).set('80', 2)],
  ['{ 1 => 2, [3] => 4 }', new Map().set(1, 2).set([3], 4)],
  ["{ '__proto__' => 1 }", JSON.parse('{"__proto__": 1}')],
  ["Binary('AAH/')", new Uint8Array([0, 1, 255])],
  ["Deferred('join', [[1.0], Sensitive('-')])", new Deferred('join', [[new Float(1)], new Sensitive('-')])],
  ["SemVer('1.2.3')", new RichValue('SemVer', '1.2.3')],
  ['/a+/', new RichValue('Regexp', 'a+')],
  ['default', new RichValue('Default')],
  ['Integer[1, 2]', new RichValue('Pcore::IntegerType', { from: 1, to: 2 })],
  ["[Sensitive({ 'a' => 1 })]", [new Sensitive({ a: 1 })]],
]

test.each([...VALUES, ["File['/a']", new Reference('file', '/a')], ['Class[a::b]', new Reference('class', '::a::b')]])(
  '%s crosses the API both ways',
  async (code, value) => {
    const environment = await environmentOf({})
    expect(await environment.evaluate(`$x = ${code}`)).toStrictEqual(value)
    const same = `String([$given], '%p') == String([${code}], '%p') and type($given) == type(${code})`
    expect(await environment.evaluate(same, { variables: { given: value } })).toBe(true)
  },
)

test.each(VALUES)('%s reads back from a stored catalog', async (code, value) => {
  const compiled = await (await environmentOf({})).compile({ code: `notify { a: message => [1, ${code}] }` })
  const stored = parseCatalog(compiled.serialize({ pretty: true }))
  expect(stored.resource('Notify[a]').parameters.message).toStrictEqual([1, value])
  expect(stored.resources).toStrictEqual(compiled.resources)
})

test('any JSON survives a function call', async () => {
  const environment = await environmentOf({ 'modules/m/functions/same.pp': 'function m::same($x) { $x }' })
  const survives = async (json) => {
    const value = JSON.parse(json)
    expect(JSON.stringify(await environment.call('m::same', [value]))).toBe(JSON.stringify(value))
  }
  await fc.assert(fc.asyncProperty(fc.json(), survives), { seed: 1 })
})

test('a RegExp and a Date go in as Regexp and Timestamp', async () => {
  const variables = { r: /^a.b$/is, t: new Date('2024-05-06T07:08:09Z') }
  const environment = await environmentOf({})
  const code = `["A\\nB" =~ $r, $t.strftime('%F %T')]`
  expect(await environment.evaluate(code, { variables })).toEqual([true, '2024-05-06 07:08:09'])
})

test('what is no Puppet value is refused', async () => {
  const environment = await environmentOf({})
  const circle = {}
  circle.self = circle
  for (const [value, message] of [
    [new Set(), 'A JavaScript Set'],
    [() => 1, 'A JavaScript function'],
    [2n ** 63n, 'outside the range'],
    [circle, 'holds itself'],
  ]) {
    expect((await failureOf(environment.call('length', [value]))).message).toContain(message)
  }
})

test('a Sensitive value does not print', () => {
  const secret = new Sensitive('hunter2')
  expect(`${secret} ${JSON.stringify([secret])} ${inspect({ secret })}`).not.toContain('hunter2')
})
