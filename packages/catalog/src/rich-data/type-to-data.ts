import { PuppetError } from '@pupcat/diagnostics'
import {
  AliasType,
  AnyType,
  ArrayType,
  CallableType,
  ClassType,
  CollectionType,
  EnumType,
  FloatType,
  HashType,
  InitType,
  type Integer,
  NumericType,
  ObjectType,
  OptionalType,
  ParameterizedObjectType,
  PatternType,
  PFloat,
  PHash,
  type PType,
  RegexpType,
  ResourceType,
  RuntimeType,
  SemVerType,
  SensitiveType,
  StringType,
  type StructMember,
  StructType,
  TimeType,
  TupleType,
  TypeReferenceType,
  TypeSetType,
  UriType,
  type Value,
  VariantType,
  WrapperType,
} from '@pupcat/types'
import { PCORE_PREFIX, TYPE_KEY } from './keys.ts'

/** A type's attributes in Puppet's order. Undefined is an attribute that has its default, undef. */
type Attributes = Record<string, Value | undefined>

/** A type as the Pcore object that describes it, such as `{__ptype => Pcore::IntegerType, from => 1}`. */
export function typeToData(type: PType, convert: (value: Value) => Value): PHash {
  const data = describe(`${kindOf(type)}Type`, attributesOf(type), convert)
  if (type instanceof StructType)
    data.set(
      'elements',
      type.members.map((member) => memberToData(member, convert)),
    )
  return data
}

function memberToData({ name, optional, type }: StructMember, convert: (value: Value) => Value): PHash {
  const key = StringType.exactly(name)
  return describe('StructElement', { key_type: optional ? new OptionalType(key) : key, value_type: type }, convert)
}

/** Puppet leaves out only the defaults that come last. */
function describe(kind: string, attributes: Attributes, convert: (value: Value) => Value): PHash {
  const entries = Object.entries(attributes)
  const shown = entries.slice(0, entries.findLastIndex(([, value]) => value !== undefined) + 1)
  const data = PHash.of({ [TYPE_KEY]: PCORE_PREFIX + kind })
  for (const [name, value = null] of shown) data.set(name, convert(value))
  return data
}

function kindOf(type: PType): string {
  if (type instanceof AliasType) return 'TypeAlias'
  if (type instanceof ObjectType) return 'Object'
  if (type instanceof ParameterizedObjectType) return 'ObjectTypeExtension'
  if (type instanceof ResourceType) return 'Resource'
  if (type instanceof TypeSetType)
    throw new PuppetError('UNSUPPORTED', `The TypeSet ${type.name} cannot be put in a catalog`)
  return type.name
}

function attributesOf(type: PType): Attributes {
  return scalarAttributes(type) ?? collectionAttributes(type) ?? otherAttributes(type)
}

function scalarAttributes(type: PType): Attributes | undefined {
  if (type instanceof NumericType) {
    const bound = (limit: Integer): Value | undefined => {
      if (limit === Infinity || limit === -Infinity) return undefined
      return type instanceof FloatType ? new PFloat(Number(limit)) : limit
    }
    return { from: bound(type.from), to: bound(type.to) }
  }
  if (type instanceof TimeType) return { from: type.from ?? undefined, to: type.to ?? undefined }
  if (type instanceof StringType) return { size_type_or_value: type.value ?? type.size ?? undefined }
  if (type instanceof EnumType) return { values: [...type.values], case_insensitive: type.ignoresCase || undefined }
  if (type instanceof PatternType) return { patterns: type.patterns.map((pattern) => new RegexpType(pattern)) }
  if (type instanceof RegexpType) return { pattern: type.pattern?.toPatternString() }
  if (type instanceof SemVerType) return { ranges: unlessEmpty(type.ranges) }
  return type instanceof UriType ? { parameters: type.constraints.size > 0 ? type.constraints : undefined } : undefined
}

function collectionAttributes(type: PType): Attributes | undefined {
  if (type instanceof TupleType) return { types: [...type.types], size_type: type.size ?? undefined }
  if (!(type instanceof CollectionType)) return undefined
  const parts: Attributes = {}
  if (type instanceof ArrayType) parts.element_type = type.element
  if (type instanceof HashType) Object.assign(parts, { key_type: type.key, value_type: type.value })
  if (type.size) return { ...parts, size_type: type.size }
  const given = Object.entries(parts)
  return Object.fromEntries(given.slice(0, given.findLastIndex(([, part]) => !(part instanceof AnyType)) + 1))
}

function otherAttributes(type: PType): Attributes {
  if (type instanceof VariantType) return { types: [...type.types] }
  if (type instanceof InitType) return { type: type.type ?? undefined, init_args: unlessEmpty(type.args) }
  // Puppet does not write what a Sensitive holds.
  if (type instanceof WrapperType) return type instanceof SensitiveType ? {} : { type: type.type ?? undefined }
  if (type instanceof CallableType)
    return { param_types: type.parameters, block_type: type.block, return_type: type.returns }
  if (type instanceof ResourceType) return { type_name: type.typeName ?? undefined, title: type.title ?? undefined }
  if (type instanceof ClassType) return { class_name: type.className ?? undefined }
  if (type instanceof AliasType) return { name: type.name, type_expr: null, resolved_type: type.target }
  if (type instanceof ObjectType) return { _pcore_init_hash: type.initHash() }
  if (type instanceof ParameterizedObjectType) return { base_type: type.base, init_parameters: [type.constraints] }
  if (type instanceof RuntimeType)
    return { runtime: type.runtime ?? undefined, name_or_pattern: type.className ?? undefined }
  return type instanceof TypeReferenceType ? { type_string: type.reference } : {}
}

function unlessEmpty(items: readonly Value[]): Value[] | undefined {
  return items.length > 0 ? [...items] : undefined
}
