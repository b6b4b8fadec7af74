import { AliasType } from '../pcore/alias.ts'
import { BooleanType, ScalarDataType, ScalarType, UndefType } from '../pcore/basic.ts'
import { NotUndefType, OptionalType, VariantType } from '../pcore/choices.ts'
import { ArrayType, CollectionType, HashType } from '../pcore/collections.ts'
import { IntegerType, NumericType } from '../pcore/numeric.ts'
import { isStringType, STRING } from '../pcore/strings.ts'
import { StructType } from '../pcore/struct.ts'
import { TupleType } from '../pcore/tuple.ts'
import type { PType } from '../pcore/type.ts'
import { SensitiveType } from '../pcore/wrappers.ts'
import { anyOf, bounds, type JsonSchema } from './schema.ts'
import { stringSchema } from './strings.ts'

/**
 * A schema for Hiera data of a type. It rejects no data that fits the type: what JSON Schema cannot say is left open,
 * and so are types such as Timestamp, whose data goes through `convert_to`.
 * Each alias is added to `definitions` by name, which the caller puts under `$defs` at the document's root.
 */
export function toJsonSchema(type: PType, definitions: Map<string, JsonSchema>): JsonSchema {
  const schemaOf = (part: PType): JsonSchema => toJsonSchema(part, definitions)
  if (type instanceof AliasType) return reference(type, definitions)
  if (type instanceof VariantType) return anyOf(type.types.map(schemaOf))
  if (type instanceof OptionalType) return anyOf([{ type: 'null' }, ...type.parts().map(schemaOf)])
  if (type instanceof NotUndefType) return { allOf: [{ not: { type: 'null' } }, ...type.parts().map(schemaOf)] }
  if (type instanceof SensitiveType) return schemaOf(type.type)
  if (type instanceof ArrayType) {
    return { type: 'array', items: schemaOf(type.element), ...bounds(type.size, 'minItems', 'maxItems') }
  }
  if (type instanceof TupleType) {
    const leading = type.types.slice(0, -1).map(schemaOf)
    const items = { ...(leading.length > 0 && { prefixItems: leading }), items: schemaOf(type.typeAt(leading.length)) }
    return { type: 'array', ...items, ...bounds(type.sizes, 'minItems', 'maxItems') }
  }
  if (type instanceof HashType) {
    // A schema sees every key as a string, whatever it is in YAML.
    const keys = type.key !== STRING && STRING.isAssignableFrom(type.key) && { propertyNames: schemaOf(type.key) }
    const size = bounds(type.size, 'minProperties', 'maxProperties')
    return { type: 'object', ...keys, additionalProperties: schemaOf(type.value), ...size }
  }
  if (type instanceof StructType) {
    const properties = Object.fromEntries(type.members.map((member) => [member.name, schemaOf(member.type)]))
    const required = type.members.filter((member) => !member.optional).map((member) => member.name)
    return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false }
  }
  if (type instanceof CollectionType) {
    return anyOf([new ArrayType(undefined, type.size), new HashType(undefined, undefined, type.size)].map(schemaOf))
  }
  return scalarSchema(type)
}

function reference(alias: AliasType, definitions: Map<string, JsonSchema>): JsonSchema {
  if (!definitions.has(alias.name)) {
    // Entered first, so that the alias can refer to itself.
    definitions.set(alias.name, {})
    definitions.set(alias.name, toJsonSchema(alias.choosesItself() ? alias.resolved() : alias.target, definitions))
  }
  return { $ref: `#/$defs/${alias.name}` }
}

function scalarSchema(type: PType): JsonSchema {
  if (isStringType(type)) return stringSchema(type)
  if (type instanceof UndefType) return { type: 'null' }
  if (type instanceof BooleanType) return type.value === null ? { type: 'boolean' } : { enum: [type.value] }
  if (type instanceof NumericType) {
    return { type: type instanceof IntegerType ? 'integer' : 'number', ...bounds(type, 'minimum', 'maximum') }
  }
  const isScalar = type instanceof ScalarType || type instanceof ScalarDataType
  return isScalar ? anyOf([{ type: 'string' }, { type: 'number' }, { type: 'boolean' }]) : {}
}
