import { dataJson, fromRichData, parameterJson, referenceTo, toRichData } from '@pupcat/catalog'
import { Source } from '@pupcat/diagnostics'
import { parseJson } from '@pupcat/loader'
import {
  AliasType,
  ArrayType,
  Binary,
  coreTypeFromText,
  DEFAULT,
  decodeBytes,
  deferred,
  hashKeyOf,
  integerOf,
  newInstance,
  PFloat,
  PHash,
  PIterator,
  PRegexp,
  RichValue,
  Sensitive,
  Timespan,
  Timestamp,
  type Value,
} from '@pupcat/types'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const make = (type: string, ...args: Value[]) => newInstance(coreTypeFromText(type), args)
const readBack = (json: string) =>
  fromRichData(parseJson(new Source(null, `[${json}]`))[0], (name) => coreTypeFromText(name))

test.each([
  ['a Float', [new PFloat(1), new PFloat(-0), new PFloat(1e21)], '[1.0,-0.0,1.0e+21]'],
  ['a big Integer', 9223372036854775807n, '9223372036854775807'],
  ['text to escape', 'a"\\\n\0😀', String.raw`"a\"\\\n\u0000😀"`],
  ['invalid UTF-8', [decodeBytes(Uint8Array.of(97, 255))], '[{"__ptype":"Binary","__pvalue":"Yf8="}]'],
  [
    'keys in order',
    new PHash([
      ['2', null],
      ['1', new PHash()],
    ]),
    '{"2":null,"1":{}}',
  ],
  [
    'a key that is no string',
    new PHash([
      ['a', 1],
      [2, 3],
    ]),
    '{"__ptype":"Hash","__pvalue":["a",1,2,3]}',
  ],
  ['a hash that looks like rich data', PHash.of({ __ptype: 'x' }), '{"__ptype":"Hash","__pvalue":["__ptype","x"]}'],
  [
    'references',
    new PHash([[referenceTo('file', '/a'), [referenceTo('class', 'a::b')]]]),
    '{"File[/a]":["Class[A::B]"]}',
  ],
  ['a secret inside', [new Sensitive(DEFAULT)], '[{"__ptype":"Sensitive","__pvalue":{"__ptype":"Default"}}]'],
  ['a Deferred', deferred('f', null), '{"__ptype":"Deferred","name":"f"}'],
  [
    'a type with a default first',
    coreTypeFromText('Integer[default, 2]'),
    '{"__ptype":"Pcore::IntegerType","from":null,"to":2}',
  ],
])('writes %s', (_, value, json) => {
  expect(parameterJson(value)).toBe(json)
})

test('refuses what JSON cannot hold', () => {
  const tree = new AliasType('Tree', () => new ArrayType(tree))
  expect(() => parameterJson([new PFloat(Number.NaN)])).toThrow('NaN not allowed in JSON')
  expect(() => parameterJson(tree)).toThrow('Endless recursion')
  expect(() => parameterJson(new Sensitive(new PIterator(() => [])))).toThrow('Iterator')
})

test('a value of no Puppet type becomes its text, with a warning', () => {
  class Foreign extends RichValue {
    hashKey = () => 'foreign'
    toString = () => 'text'
  }
  const warnings = []
  expect(parameterJson([new Foreign()], (message) => warnings.push(message))).toBe('["text"]')
  expect(warnings).toEqual([expect.stringContaining("converted to the String 'text'")])
})

test.each([
  ['{"__ptype":"Pcore::NoSuchType"}', 'No implementation mapping found'],
  ['{"__ptype":"SemVer","__pvalue":1}', 'Cannot create a SemVer from an Integer'],
])('refuses to read %s', (json, message) => {
  expect(() => readBack(json)).toThrow(message)
})

const TYPES =
  `Any; Integer[1, 2]; Integer[default, 2]; Float[1.0]; String[1]; Enum['a', true]; Pattern[/a/, /b/]; Regexp[/a/]; Array;
  Array[String, 1]; Array[0, 0]; Hash[String, Any]; Hash[Any, String, 1, 2]; Collection[1]; Tuple[String, Integer]; Tuple[String, 1, 2];
  Struct[{Optional['a'] => Integer, 'b' => Optional[String], NotUndef['c'] => Any}]; Struct; Variant[String, Undef]; Optional['a'];
  NotUndef; Type[Float]; Iterable[String]; Callable[1, 2]; Callable[[String], Integer]; Init[Integer, 2]; SemVer['>=1.0.0'];
  URI['http://a']; Timestamp['2020-01-01']; Class['a']; Resource['File', '/a']; Runtime['ruby', 'X']`.split(';')

test.each(TYPES.map((text) => text.trim()))('the type %s survives a round trip', (text) => {
  const type = coreTypeFromText(text)
  expect(readBack(parameterJson(type)).toString()).toBe(type.toString())
})

const scalar = fc.oneof(
  fc.constantFrom(null, true, false, DEFAULT, '__ptype', '__pvalue'),
  fc.string({ unit: 'binary' }),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(integerOf),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => new PFloat(number)),
  fc.uint8Array().map((bytes) => new Binary(bytes)),
  fc.constantFrom('a/b', '^\\d+$', '').map((source) => new PRegexp(source)),
  fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n }).map((nanos) => new Timestamp(nanos)),
  // Puppet's text for a Timespan drops the zeroes that start its fraction, so only whole tenths read back.
  fc.bigInt({ min: -(10n ** 9n), max: 10n ** 9n }).map((tenths) => new Timespan(tenths * 10n ** 8n)),
  fc
    .constantFrom(['SemVer', '1.2.3-rc1+b5'], ['SemVerRange', '~1.2'], ['URI', 'https://a/b?c#d'])
    .map(([type, text]) => make(type, text)),
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    fc
      .array(fc.tuple(fc.oneof(fc.string(), tie('value')), tie('value')), { maxLength: 4 })
      .map((entries) => new PHash(entries)),
    tie('value').map((inner) => new Sensitive(inner)),
    fc.array(tie('value'), { maxLength: 2 }).map((args) => deferred('f', args)),
  ),
}))

test('any value survives a round trip, and the quick writer agrees with the plain one', () => {
  const property = fc.property(value, (original) => {
    const json = parameterJson(original)
    expect(json).toBe(dataJson(toRichData(original)))
    const copy = readBack(json)
    expect(hashKeyOf(copy)).toBe(hashKeyOf(original))
    expect(parameterJson(copy)).toBe(json)
  })
  fc.assert(property, { seed: 8, numRuns: 500 })
})
