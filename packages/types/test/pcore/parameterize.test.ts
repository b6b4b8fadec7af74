import { expect, test } from 'vitest'
import { coreType, coreTypeFromText } from '../../src/index.ts'
import { evaluator } from './evaluate.ts'
import { type } from './named-types.ts'

test.each([
  ['Integer[default, 3]', 'Integer[default, 3]'],
  ['Float[1]', 'Float[1.0]'],
  ['String[default, 2]', 'String[0, 2]'],
  ['String[Integer[1, 2]]', 'String[1, 2]'],
  ['Enum[b, [a, b], true]', "Enum['a', 'b', true]"],
  ["Pattern['a/b', Regexp[/c/]]", 'Pattern[/a\\/b/, /c/]'],
  ['Pattern[/é/]', 'Pattern[/(?-mix:é)/]'],
  ['Array[Any]', 'Array'],
  ['Array[Any, 1]', 'Array[Any, 1]'],
  ['Array[String, 0, 0]', 'Array[0, 0]'],
  ['Hash[1, 2]', 'Hash[Any, Any, 1, 2]'],
  ['Tuple[String[1], 1]', 'Tuple[String[1], 1]'],
  [
    'Struct[{a => Any, NotUndef[b] => Any, Optional[c] => String}]',
    "Struct[{'a' => Any, NotUndef['b'] => Any, Optional['c'] => String}]",
  ],
  ['Variant[String, Variant[Port, String]]', 'Variant[String, Port]'],
  ['Optional[a]', "Optional['a']"],
  ['NotUndef[Any]', 'NotUndef'],
  ['Sensitive[Enum[a, bc]]', 'Sensitive[String[1, 2]]'],
  ['Callable[[String, 0, 1, Optional[Callable]], Port]', 'Callable[[String, 0, 1, Optional[Callable]], Port]'],
  ['Callable[1, 1]', 'Callable[1, 1]'],
  ['Init[Integer, 16]', 'Init[Integer, 16]'],
  ["Runtime[ruby, 'String']", "Runtime[ruby, 'String']"],
  ["SemVer['1.x', '3.x']", "SemVer['1.x', '3.x']"],
  ['Timespan[1, 2]', "Timespan['0-00:00:01.0', '0-00:00:02.0']"],
  ["URI['http://A:80/b']", "URI[{'scheme' => 'http', 'host' => 'a', 'path' => '/b'}]"],
  ['Error[default, c]', "Error[default, 'c']"],
  ["Resource['a::b', c]", "A::B['c']"],
  ["Class['::A']", 'Class[a]'],
  ['Tree', 'Tree = Variant[Integer, Array[Tree]]'],
  ['Ensure', "Ensure = Optional[Variant[Integer[1, 4], Pattern[/\\d/], Enum['off', 'on']]]"],
  ['Loose', 'Loose = Array'],
  ['Sized', 'Sized = Array[Default, 1, 2]'],
  ['Broken', "Broken = Array[TypeReference['Missing']]"],
  ['Data', 'Data'],
  ['Worker', "Object[{name => 'Worker', parent => Person}]"],
])('%s is written as %s', (code, text) => {
  expect(String(type(code))).toBe(text)
})

test.each([
  ['Integer[1, 2, 3]', 'Integer-Type supports [] with one or two arguments (from, to). Got 3'],
  ['Integer[a]', 'Integer-Type [] requires all arguments to be integers (or default). Got String'],
  ['Float[a]', 'Float-Type [] requires all arguments to be floats, or integers (or default). Got String'],
  ['Numeric[1]', "Operator '[]' is not applicable to a Numeric-Type."],
  ['Port[1]', "Operator '[]' is not applicable to a Port = Integer[0, 65535]-Type."],
  [
    'String[a]',
    "A Type's size constraint arguments must be a single Integer type, or 1-2 integers (or default). Got a String",
  ],
  ['Enum[1]', 'Error creating type specialization of an Enum-Type, Cannot use Integer where String is expected'],
  ['Array[1]', 'Array-Type[] arguments must be types. Got Integer'],
  ['Array[String, 1, 2, 3]', 'Array-Type[] accepts 1 to 3 arguments. Got 4'],
  ['Hash[String]', 'Hash-Type[] accepts 2 to 4 arguments. Got 1'],
  ['Tuple[1]', 'A Tuple-Type[] accepts 1 or more arguments. Got 0'],
  [
    'Struct[{1 => String}]',
    'Illegal Struct member key type. Expected NotUndef, Optional, String, or Enum. Got: Integer',
  ],
  ['Optional[1]', 'Optional-Type[] arguments must be types. Got Integer'],
  ['Variant[[]]', 'A Variant-Type[] accepts 1 or more arguments. Got 0'],
  [
    "Class['a b']",
    "Illegal name. The given name 'a b' does not conform to the naming rule /^((::)?[a-z_]\\w*)(::[a-z]\\w*)*$/",
  ],
  ['Resource[1]', 'First argument to Resource[] must be a resource type or a String. Got Integer.'],
  [
    'File[1]',
    'Error creating type specialization of a File-Type, Cannot use Integer where a resource title String is expected',
  ],
  ['Person[1]', 'The Person-Type cannot be parameterized using []'],
  ['Error[{x => 1}]', "'x' is not a known type parameter for Error-Type"],
  ['Object[{x => 1}]', "object initializer has wrong type, unrecognized key 'x'"],
  [
    'Object[{attributes => {a => {type => String, value => 1}}}]',
    'attribute Object[a] value has wrong type, expects a String value, got Integer',
  ],
  [
    'Object[{attributes => {a => {type => String, kind => constant}}}]',
    "attribute Object[a] of kind 'constant' requires a value",
  ],
  [
    'Object[{parent => Person, attributes => {name => String}}]',
    'attribute Object[name] attempts to override attribute Person[name] without having override => true',
  ],
  [
    'Object[{parent => Person, equality => name}]',
    'Object equality is referencing attribute Person[name] which is included in equality of Person',
  ],
])('%s is refused', (code, message) => {
  expect(() => type(code)).toThrow(message)
})

test('an alias needs a real type', () => {
  const circular = evaluator('type A = B type B = Variant[A, B]').type('A')
  expect(() => circular.isInstance(1)).toThrow("Type alias 'A' cannot be resolved to a real type")
})

test('core types are found in any case', () => {
  expect(['SCALARDATA', '::Data', 'constructor'].map((name) => coreType(name)?.name)).toEqual([
    'ScalarData',
    'Data',
    undefined,
  ])
})

test.each(['', 'Array[', 'String]', '1', 'Array[String Integer]', 'Struct[{a}]'])('the text %j is no type', (text) => {
  expect(() => coreTypeFromText(text)).toThrow('is not a valid type specification')
})
