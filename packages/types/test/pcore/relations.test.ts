import { expect, test } from 'vitest'
import { inferType, labelOf } from '../../src/index.ts'
import { type, value } from './named-types.ts'

test.each([
  ['Numeric', 'Float[1, 2]', true, false],
  ['Scalar', 'SemVerRange', true, false],
  ['ScalarData', 'Regexp', false, false],
  ['String[1, 2]', 'Enum[a, bc]', true, false],
  ['Enum[a, true]', "Enum['A']", true, false],
  ['Pattern[/a/]', 'Enum[ab]', true, false],
  ['Pattern[/a/]', 'Pattern[/a/, /b/]', false, false],
  ['Array[String]', 'Tuple[String, Enum[a]]', true, false],
  ['Tuple[String, 0]', 'Array[String]', true, true],
  ['Hash[String, Port]', 'Struct[{a => Integer[1, 2]}]', true, false],
  ['Struct[{Optional[a] => String}]', 'Struct[{a => String}]', true, false],
  ['Optional[String]', 'Variant[Undef, String]', true, true],
  ['Variant[String, Port]', 'Variant[Port, String]', true, true],
  ['NotUndef', 'Optional[String]', false, false],
  ['NotUndef[String]', 'String', true, true],
  ['Data', 'Tree', true, false],
  ['Nest', 'Deep', true, true],
  ['RichData', 'Deferred', true, false],
  ['Data', 'Sensitive', false, false],
  ['Iterable[Integer]', 'Array[Port]', true, false],
  ['Type[Numeric]', 'Type[Port]', true, false],
  ['Callable[String]', 'Callable[Scalar]', true, false],
  ['Init[Integer]', 'Boolean', true, false],
  ['Person', 'Worker', true, false],
  ['Error', 'Error[k]', true, false],
  ['CatalogEntry', 'File[a]', true, false],
  ['File', 'Resource[file]', true, true],
  ["SemVer['1.x']", "SemVer['1.2.x']", true, false],
  ['Timespan[1]', 'Timespan[2, 3]', true, false],
  ['URI[{scheme => /h/}]', "URI['http://a']", true, false],
])('%s and %s', (left, right, takes, fits) => {
  const [a, b] = [type(left), type(right)]
  expect([a.isAssignableFrom(b), b.isAssignableFrom(a), a.isEquivalentTo(b)]).toEqual([takes, fits, takes && fits])
})

test.each([
  ['[a, b, a]', 'Tuple[String, String, String]', "Array[Enum['a', 'b'], 3, 3]", 'Array[String[1, 1]]'],
  ['[1, 2.0]', 'Tuple[Integer[1, 1], Float[2.0, 2.0]]', 'Array[Numeric, 2, 2]', 'Array[Numeric]'],
  ['[1, undef]', 'Tuple[Integer[1, 1], Undef]', 'Array[Integer[1, 1], 2, 2]', 'Array[Integer]'],
  ['[1, a]', 'Tuple[Integer[1, 1], String]', 'Array[ScalarData, 2, 2]', 'Array[ScalarData]'],
  [
    '[[1], [a]]',
    'Tuple[Tuple[Integer[1, 1]], Tuple[String]]',
    'Array[Array[ScalarData], 2, 2]',
    'Array[Array[ScalarData]]',
  ],
  ['[1, [1]]', 'Tuple[Integer[1, 1], Tuple[Integer[1, 1]]]', 'Array[Data, 2, 2]', 'Array[Data]'],
  ['[/a/, 1]', 'Tuple[Regexp[/a/], Integer[1, 1]]', 'Array[Scalar, 2, 2]', 'Array[Scalar]'],
  ['[]', 'Array[0, 0]', 'Array[0, 0]', 'Array[Unit]'],
  ['{a => undef}', "Struct[{NotUndef['a'] => Undef}]", 'Hash[String, Undef, 1, 1]', 'Hash[String, Undef]'],
  [
    '{1 => a, 2 => b}',
    'Hash[Variant[Integer[1, 1], Integer[2, 2]], Variant[String, String], 2, 2]',
    "Hash[Integer[1, 2], Enum['a', 'b'], 2, 2]",
    'Hash[Integer, String[1, 1]]',
  ],
  ['[File[a], File[b]]', "Tuple[Type[File['a']], Type[File['b']]]", 'Array[Type[File], 2, 2]', 'Array[Type[File]]'],
  [
    'Sensitive([a, bc])',
    'Sensitive[Array[String[1, 2]]]',
    'Sensitive[Array[String[1, 2]]]',
    'Sensitive[Array[String]]',
  ],
  ["SemVer('1.0.0')", "SemVer['1.0.0 - 1.0.0']", 'SemVer', 'SemVer'],
  ['Timespan(1)', "Timespan['0-00:00:01.0']", "Timespan['0-00:00:01.0']", 'Timespan'],
  ['[Person(a), Worker(b)]', 'Tuple[Person, Worker]', 'Array[Person, 2, 2]', 'Array[Person]'],
  ['default', 'Default', 'Default', 'Default'],
])('the type of %s', (code, ...expected) => {
  const details = ['detailed', 'reduced', 'generalized'] as const
  expect(details.map((detail) => inferType(value(code), detail).text())).toEqual(expected)
})

test.each([
  ['undef', 'an Undef Value'],
  ['1.5', 'a Float'],
  ['[]', 'an Array'],
  ['Integer[1]', 'an Integer[1]-Type'],
  ['File[a]', "a File['a'] Resource-Reference"],
])('%s is called %s', (code, label) => {
  expect(labelOf(value(code))).toBe(label)
})
