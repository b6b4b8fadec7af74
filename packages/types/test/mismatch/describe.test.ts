import { expect, test } from 'vitest'
import { assertInstance, describeMismatch, describeParameters, mismatchLines } from '../../src/index.ts'
import { type, value } from '../pcore/named-types.ts'

test.each([
  ['String[1, 1]', "'😀'"],
  ['Integer[0]', '9223372036854775807'],
  ['Enum[a, true]', "'A'"],
  ['Tuple[String, Integer, 1]', '[a, 1, 2]'],
  ['Struct[{a => Optional[String]}]', '{}'],
  ['Tree', '[[1], 2]'],
  ['Loose', '[]'],
  ['Iterable[String]', '[a]'],
  ['Type[File]', 'File[a]'],
  ['Error[/k/]', 'Error(m, kind)'],
  ['Person', 'Worker(a)'],
])('%s takes %s', (expected, code) => {
  expect(type(expected).isInstance(value(code))).toBe(true)
})

test.each([
  ['Init[Integer]', "['ff', 2]", 'x expects an Init[Integer] value, got Tuple'],
  ['File', 'File[a]', 'x expects a Resource value, got Type[Resource]'],
  ['String', '1', 'x expects a String value, got Integer'],
  ['Integer', '1.0', 'x expects an Integer value, got Float'],
  ['Integer[1, 2]', '3', 'x expects an Integer[1, 2] value, got Integer[3, 3]'],
  ['String[2]', 'a', 'x expects a String[2] value, got String'],
  ['Optional[String]', '1', 'x expects a value of type Undef or String, got Integer'],
  ['Enum[a, b]', 'c', "x expects a match for Enum['a', 'b'], got 'c'"],
  ['Optional[Pattern[/a/]]', '1', 'x expects an undef value or a match for Pattern[/a/], got Integer'],
  ['Port', 'a', 'x expects a Port = Integer[0, 65535] value, got String'],
  [
    'Ensure',
    'up',
    "x expects an Ensure = Optional[Variant[Integer[1, 4], Pattern[/\\d/], Enum['off', 'on']]] value, got String",
  ],
  ['Variant[String, Integer, Boolean]', '[]', 'x expects a value of type String, Integer, or Boolean, got Array'],
  ['Variant[Enum[a], Pattern[/b/]]', 'c', "x expects a match for Variant[Enum['a'], Pattern[/b/]], got 'c'"],
  [
    'Variant[Array[String], Hash]',
    '[1]',
    'x variant 0 index 0 expects a String value, got Integer\n  x variant 1 expects a Hash value, got Tuple',
  ],
  [
    'Array[String]',
    '[a, 1, 2]',
    'x index 1 expects a String value, got Integer\n  x index 2 expects a String value, got Integer',
  ],
  ['Array[String, 1]', '[]', 'x expects size to be at least 1, got 0'],
  ['Tuple[String, Port]', '[a]', 'x expects size to be 2, got 1'],
  [
    'Hash[Enum[a], Array[Port]]',
    '{b => [-1]}',
    "x key of entry 'b' expects a match for Enum['a'], got 'b'\n  x entry 'b' index 0 expects a Port = Integer[0, 65535] value, got Integer[-1, -1]",
  ],
  ['Hash[String, String]', '{1 => a}', 'x expects a Hash[String, String] value, got Hash[Integer[1, 1], String]'],
  [
    'Struct[{a => String, b => String}]',
    '{a => 1, c => 2}',
    "x entry 'a' expects a String value, got Integer\n  x expects a value for key 'b'\n  x unrecognized key 'c'",
  ],
  [
    'Tree',
    '[[a]]',
    'x variant 0 expects an Integer value, got Tuple\n  x variant 1 index 0 variant 0 expects an Integer value, got Tuple\n  x variant 1 index 0 variant 1 index 0 expects a Tree = Variant[Integer, Array[Tree]] value, got String',
  ],
  ['Broken', '[1]', "x references an unresolved type 'Missing'"],
  ['Sensitive[Integer]', 'Sensitive(secret)', 'x expects a Sensitive[Integer] value, got Sensitive[String]'],
  [
    'Worker',
    'Person(a)',
    "x expects an Object[{name => 'Worker', parent => Person}] value, got Object[{name => 'Person', attributes => {'name' => String}}]",
  ],
  ['Type[String]', 'Integer', 'x expects a Type[String] value, got Type[Integer]'],
])('%s refuses %s', (expected, code, message) => {
  expect(type(expected).isInstance(value(code))).toBe(false)
  expect(describeMismatch('x', type(expected), value(code))).toBe(message)
})

test.each([
  'secret',
  '[secret, other]',
  '{secret => secret}',
  '/secret/',
  'File[secret]',
  "URI('a://secret')",
  'Error(m, secret)',
  'Enum[secret]',
])('no message shows Sensitive(%s)', (code) => {
  for (const expected of ['Sensitive[Integer]', 'Enum[a]', 'Port', 'Array[Sensitive[Integer]]', 'Tree']) {
    for (const given of [`Sensitive(${code})`, `[Sensitive(${code})]`]) {
      expect(describeMismatch('x', type(expected), value(given))).not.toContain('secret')
    }
  }
})

test('a size that normalising drops is no complaint about a parameter, but still fails an assertion', () => {
  expect(mismatchLines('x', type('Array[Any, 2]'), [1])).toEqual([])
  expect(() => assertInstance('x', type('Array[Any, 2]'), [1])).toThrow(
    'x has wrong type, expects an Array[Any, 2] value',
  )
})

test('one problem follows its owner, and several get a line each', () => {
  expect(describeParameters('Class[A]', ['one'])).toBe('Class[A]: one')
  expect(describeParameters('Class[A]', ['one', 'two'])).toBe('Class[A]:\n  one\n  two')
})
