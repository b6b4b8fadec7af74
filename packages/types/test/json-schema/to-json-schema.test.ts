import Ajv2020 from 'ajv/dist/2020'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { type JsonSchema, toJsonSchema } from '../../src/index.ts'
import { ALIASES, DATA_LEAVES, json, RICH_LEAVES, typeTexts, valueOfJson } from '../pcore/arbitraries.ts'
import { evaluator } from '../pcore/evaluate.ts'

const { type } = evaluator(ALIASES)
const ajv = new Ajv2020({ strictTypes: false, strictTuples: false })
const samples = fc.sample(json, { seed: 3, numRuns: 200 })

function documentFor(text: string) {
  const definitions = new Map<string, JsonSchema>()
  return { ...toJsonSchema(type(text), definitions), $defs: Object.fromEntries(definitions) }
}

/** The samples on which the schema and the type disagree. */
function disagreements(text: string) {
  const validate = ajv.compile(documentFor(text))
  const expected = type(text)
  return samples.filter((data) => validate(data) !== expected.isInstance(valueOfJson(data)))
}

test.each([
  ['Integer[1, 5]', { type: 'integer', minimum: 1, maximum: 5 }],
  ['Optional[Enum[b, a]]', { anyOf: [{ type: 'null' }, { enum: ['a', 'b'] }] }],
  ['Pattern[/\\Aab\\z/]', { type: 'string', pattern: '^ab$' }],
  ['Pattern[/a/, /(a|b\\g<1>)/]', { type: 'string' }],
  ['Sensitive[String]', { type: 'string' }],
  ['Variant[String, Timestamp]', {}],
  ['Hash[Integer, Boolean]', { type: 'object', additionalProperties: { type: 'boolean' } }],
])('%s', (text, schema) => {
  expect(toJsonSchema(type(text), new Map())).toEqual(schema)
})

test('a recursive alias refers to its own definition', () => {
  const tree = { $ref: '#/$defs/Tree' }
  const choices = [{ type: 'integer' }, { type: 'array', items: tree }, { type: 'object', additionalProperties: tree }]
  expect(documentFor('Tree')).toEqual({ ...tree, $defs: { Tree: { anyOf: choices } } })
})

test('a Struct key named __proto__ is an ordinary property', () => {
  expect(JSON.stringify(documentFor("Struct[{'__proto__' => String}]"))).toContain('"__proto__":{"type":"string"}')
})

test('the schema of a data type takes exactly its instances', () => {
  for (const text of [...DATA_LEAVES, ...fc.sample(typeTexts(DATA_LEAVES), { seed: 5, numRuns: 100 })]) {
    expect(disagreements(text), text).toEqual([])
  }
})

test('the schema of any other type rejects none of its instances', () => {
  for (const text of [...RICH_LEAVES, ...fc.sample(typeTexts(RICH_LEAVES), { seed: 5, numRuns: 40 })]) {
    const rejected = disagreements(text).filter((data) => type(text).isInstance(valueOfJson(data)))
    expect(rejected, text).toEqual([])
  }
})
