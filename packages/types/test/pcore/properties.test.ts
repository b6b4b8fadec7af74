import fc from 'fast-check'
import { expect, test } from 'vitest'
import { coreTypeFromText, describeMismatch, inferType, PHash, type Value } from '../../src/index.ts'
import { ALIASES, DATA_LEAVES, json, RICH_LEAVES, typeTexts, valueOfJson } from './arbitraries.ts'
import { evaluator } from './evaluate.ts'

const { type } = evaluator(ALIASES)
const types = typeTexts([...DATA_LEAVES, ...RICH_LEAVES]).map(type)
const values = json.map(valueOfJson)
const someValues = fc.array(values, { minLength: 10, maxLength: 10 })
const options = { seed: 7, numRuns: 400 }

/** Puppet infers `Hash[0, 0]` and `Array[0, 0]` for these, which its Struct and Tuple rules treat loosely. */
function hasEmptyCollection(value: Value): boolean {
  const items = value instanceof PHash ? [...value.values()] : value
  return Array.isArray(items) && (items.length === 0 || items.some(hasEmptyCollection))
}

test("a type's text parses back to it, with the manifest parser and without", () => {
  fc.assert(
    fc.property(types, (original) => {
      expect(type(original.text()).hashKey()).toBe(original.hashKey())
      expect(coreTypeFromText(original.text(), type).hashKey()).toBe(original.hashKey())
    }),
    options,
  )
})

test('a value is an instance of a type exactly when its detailed type is assignable to it', () => {
  fc.assert(
    fc.property(types, someValues, (expected, all) => {
      for (const value of all.filter((value) => !hasEmptyCollection(value))) {
        expect(expected.isAssignableFrom(inferType(value, 'detailed'))).toBe(expected.isInstance(value))
      }
    }),
    options,
  )
})

test('a value is an instance of its detailed type', () => {
  fc.assert(
    fc.property(values, (value) => inferType(value, 'detailed').isInstance(value)),
    options,
  )
})

test('every mismatch is explained', () => {
  fc.assert(
    fc.property(types, values, (expected, value) => {
      fc.pre(!expected.isInstance(value))
      expect(describeMismatch('it', expected, value)).toMatch(/^it .*(expects|unrecognized key)/)
    }),
    options,
  )
})
