import { describe, expect, it } from 'vitest'
import { coreTypeFromText, newInstance, stringify, type Value } from '../../src/index.ts'
import { literalFromText } from '../../src/pcore/from-text.ts'

function convert(type: string, args: string): Value {
  const context = { resolveType: coreTypeFromText, now: () => 1500 }
  return newInstance(coreTypeFromText(type), literalFromText(`[${args}]`) as Value[], context)
}

describe('newInstance', () => {
  it.each([
    ['Integer', "'- 0x1F'", '-31'],
    ['Integer', "'11', 2", '3'],
    ['Integer', "{from => '-017', abs => true}", '15'],
    ['Optional[Integer]', '-3.9', '-3'],
    ['Init[Integer, 16]', "'10'", '16'],
    ['Float', "'0b11'", '3.0'],
    ['Numeric', "'1e2'", '100.0'],
    ['Boolean', "'No'", 'false'],
    ['Array', '{a => 1}', '[[a, 1]]'],
    ['Array', "'a', true", '[a]'],
    ['Tuple[Any, Any]', '2', '[0, 1]'],
    ['Hash', '[a, 1, b, 2]', '{a => 1, b => 2}'],
    ['Hash', '[[[a, b], [1]], [[c], 2]], hash_tree', '{a => {b => {0 => 1}}, c => 2}'],
    ['Binary', "'YQ', '%b'", 'YQ=='],
    ['Binary', '[255, 254]', '//4='],
    ['Regexp', "'a.b', true", '/a\\.b/'],
    ['SemVer', "1, 2, 3, 'rc.1', 'b'", '1.2.3-rc.1+b'],
    ['SemVerRange', "'>= 1'", '>= 1'],
    ['Timespan', '{hours => 25, negative => true}', '-1-01:00:00.0'],
    ['Timestamp', '1.5', '1970-01-01T00:00:01.500000000 UTC'],
    ['URI', "{scheme => http, host => h, port => 80, query => 'a b'}", 'http://h?a%20b'],
    ['Sensitive', '1', 'Sensitive [value redacted]'],
    ['Type', "'Array[String]'", 'Array[String]'],
    ['String', '1.5', '1.500000'],
    ['String', "[1.5, 'a', undef, {b => default}]", "[1.5, 'a', undef, {'b' => default}]"],
    ['String', "255, '%#06x'", '0x00ff'],
    ['String', "true, '%#Y'", 'Y'],
    ['String', "undef, '%-5n'", 'nil  '],
    ['String', "'a::b', '%#C'", "'A::B'"],
    ['String', "[1, [2], 3], '%#(a'", '(1,\n  (2),\n  3)'],
    ['String', "[100, 200], '%#4a'", '[ 100,\n  200]'],
    ['String', "{a => {b => 1}}, '%#h'", "{\n  'a' => {\n    'b' => 1\n  }\n}"],
    [
      'String',
      "[10, [11]], {Array => {format => '%<a', separator => ';', string_formats => {Integer => '%x'}}}",
      '<a;<b>>',
    ],
  ])('%s(%s)', (type, args, expected) => {
    expect(stringify(convert(type, args))).toBe(expected)
  })

  it('takes the time from its context', () => {
    expect(stringify(convert('Timestamp', ''))).toBe('1970-01-01T00:00:01.500000000 UTC')
  })

  it.each([
    ['Integer', "'1.5'", "'new' The string '1.5' cannot be converted to Integer"],
    ['Integer', "'08'", 'invalid value for Integer(): "08"'],
    ['Integer', "'1', 3", 'Illegal radix: 3, expected 2, 8, 10, 16, or default'],
    [
      'Integer[0, 9]',
      "'10'",
      'Converted value from Integer[0, 9].new() has wrong type, expects an Integer[0, 9] value, got Integer[10, 10]',
    ],
    ['Float', '[]', "'new_float' Value of type Array[Unit] cannot be converted to Float"],
    ['Boolean', "'1'", "'new_boolean' The string '1' cannot be converted to Boolean"],
    ['Hash', '[1]', 'odd number of arguments for Hash'],
    ['Binary', "'YQ'", 'invalid base64'],
    ['SemVer', "'1.0'", "'new_Version' The string '1.0' cannot be converted to a SemVer"],
    ['Enum[a]', "'b'", "Creation of new instance of type 'Enum['a']' is not supported"],
    [
      'String',
      "1, '%y'",
      "Illegal format 'y' specified for value of Integer type - expected one of the characters 'dxXobBeEfgGaAspc'",
    ],
    ['String', "1, '%--d'", "The same flag can only be used once, got '%--d'"],
  ])('refuses %s(%s)', (type, args, message) => {
    expect(() => convert(type, args)).toThrow(message)
  })
})
