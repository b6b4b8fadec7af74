import fc from 'fast-check'
import { PFloat, PHash, type Value } from '../../src/index.ts'

export const ALIASES = `
  type Port = Integer[0, 2]
  type Tree = Variant[Integer, Array[Tree], Hash[String, Tree]]
  type Ping = Variant[Pong, Boolean]
  type Pong = Variant[Ping, Enum[a]]
  type List = Struct[{a => String, b => Optional[List]}]`

const size = fc.constantFrom('', '', ', 0', ', 1', ', 0, 1', ', 1, 2', ', 2, 2')

/** Types that JSON Schema can say exactly. */
export const DATA_LEAVES = [
  ...['Any', 'Undef', 'Data', 'Scalar', 'ScalarData', 'Numeric', 'Boolean', 'Boolean[true]', 'Collection[1, 2]'],
  ...['Integer', 'Integer[1]', 'Integer[default, 0]', 'String', 'String[1]', 'String[2, 2]', 'Array', 'Hash'],
  ...["Enum['a', 'b']", "Enum['A.', 'a', true]", 'Pattern[/^a$/]', 'Pattern[/\\A(?i:a)/, /\\w\\./]', "Optional['b']"],
  ...['Port', 'Tree', 'Ping', 'List'],
]

export const RICH_LEAVES = [
  ...['Float', 'Float[0.5, 2.0]', 'Default', 'RichData', 'Regexp[/a\\//]', "SemVer['1.x']", 'Timespan[1, 5]'],
  ...["Timestamp['2000-01-01', '2001-01-01']", 'Type[Integer]', 'Sensitive[String]', "URI[{'scheme' => 'http'}]"],
  ...['Callable[[String, 0, 1], Integer]', "Error['kind']", 'Class[a]', 'Deferred', 'Binary', `Enum["it's", "\\n"]`],
]

/** The text of a type built from `leaves`. */
export function typeTexts(leaves: string[]): fc.Arbitrary<string> {
  return fc.letrec<{ type: string }>((tie) => {
    const type = tie('type')
    const list = fc.array(type, { minLength: 1, maxLength: 3 }).map((types) => types.join(', '))
    const key = fc.constantFrom('String', 'String[2]', "Enum['a', 'b']")
    const member = (name: string) =>
      fc.tuple(fc.constantFrom(name, `Optional[${name}]`, `NotUndef[${name}]`), type).map((parts) => parts.join(' => '))
    return {
      type: fc.oneof(
        { maxDepth: 3, depthSize: 'small' },
        fc.constantFrom(...leaves),
        fc.tuple(type, size).map(([element, sizes]) => `Array[${element}${sizes}]`),
        fc.tuple(key, type, size).map(([keys, values, sizes]) => `Hash[${keys}, ${values}${sizes}]`),
        fc.tuple(list, size).map(([types, sizes]) => `Tuple[${types}${sizes}]`),
        fc.tuple(member('a'), member('b')).map((members) => `Struct[{${members.join(', ')}}]`),
        list.map((types) => `Variant[${types}]`),
        type.map((inner) => `Optional[${inner}]`),
        type.map((inner) => `NotUndef[${inner}]`),
      ),
    }
  }).type
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

export const json: fc.Arbitrary<Json> = fc.letrec<{ json: Json }>((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 2,
      arbitrary: fc.constantFrom(null, true, false, -1, 0, 1, 3, 1.5, '', 'a', 'A', 'b', 'a.', 'b\na', '😀', '😀é'),
    },
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'cc'), tie('json'), { maxKeys: 2, noNullPrototype: true }),
  ),
})).json

export function valueOfJson(data: Json): Value {
  if (typeof data === 'number') return Number.isInteger(data) ? data : new PFloat(data)
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) return data.map(valueOfJson)
  return new PHash(Object.entries(data).map(([key, item]) => [key, valueOfJson(item)]))
}
