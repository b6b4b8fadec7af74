import type { NumericType } from '../pcore/numeric.ts'

type Bound =
  'minimum' | 'maximum' | 'minLength' | 'maxLength' | 'minItems' | 'maxItems' | 'minProperties' | 'maxProperties'

/** The part of JSON Schema 2020-12 that types translate to. The empty schema takes everything. */
export interface JsonSchema extends Partial<Record<Bound, number>> {
  $ref?: string
  type?: 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object'
  enum?: readonly (string | boolean)[]
  pattern?: string
  prefixItems?: JsonSchema[]
  items?: JsonSchema
  properties?: Record<string, JsonSchema>
  required?: string[]
  propertyNames?: JsonSchema
  additionalProperties?: JsonSchema | false
  anyOf?: JsonSchema[]
  allOf?: JsonSchema[]
  not?: JsonSchema
}

export function nothing(): JsonSchema {
  return { not: {} }
}

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  if (schemas.some((schema) => Object.keys(schema).length === 0)) return {}
  const choices = schemas.flatMap((schema) => (Object.keys(schema).length === 1 && schema.anyOf) || schema)
  return choices.length > 1 ? { anyOf: choices } : (choices[0] ?? nothing())
}

/** The closed ends of a range, under the given keywords. */
export function bounds(range: NumericType | null, low: Bound, high: Bound): JsonSchema {
  const schema: JsonSchema = {}
  if (range === null) return schema
  const least = low === 'minimum' ? -Infinity : 0
  if (range.from > least) schema[low] = Number(range.from)
  if (range.to < Infinity) schema[high] = Number(range.to)
  return schema
}
