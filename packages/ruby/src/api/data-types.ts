import {
  AliasType,
  ArrayType,
  BooleanType,
  CallableType,
  ClassType,
  CollectionType,
  EnumType,
  FloatType,
  HashType,
  type Integer,
  type IntegerType,
  NumericType,
  ObjectType,
  OptionalType,
  PatternType,
  PFloat,
  PRegexp,
  type PType,
  RegexpType,
  ResourceType,
  RuntimeType,
  SemVerType,
  StringType,
  StructType,
  TimeType,
  TupleType,
  TypeReferenceType,
  type Value,
  VariantType,
  WrapperType,
} from '@pupcat/types'
import { RubySymbol } from '../ruby-symbol.ts'

type Readers = Readonly<Record<string, Value>>

/** The middle of the name of a type's class in Ruby: `Enum` for `PEnumType`. */
export function typeKind(type: PType): string {
  return type instanceof AliasType
    ? 'TypeAlias'
    : type instanceof ObjectType || type.resolved() !== type
      ? 'Object'
      : type.name
}

/** What the reader of this name gives on the type's Ruby object. Undefined when its class has no such reader. */
export function readType(type: PType, reader: string): Value | undefined {
  const readers = { ...scalarReaders(type), ...collectionReaders(type), ...otherReaders(type) }
  const value = Object.hasOwn(readers, reader) ? readers[reader] : undefined
  return reader === 'resolved_type' && type instanceof AliasType ? type.target : value
}

function scalarReaders(type: PType): Readers {
  if (type instanceof NumericType) return numericReaders(type)
  if (type instanceof TimeType) return { from: type.from ?? infinity(-1), to: type.to ?? infinity(1) }
  if (type instanceof EnumType) return { values: [...type.values], 'case_insensitive?': type.ignoresCase }
  if (type instanceof PatternType) return { patterns: type.patterns.map((pattern) => new RegexpType(pattern)) }
  if (type instanceof RegexpType)
    return { pattern: type.pattern?.source ?? null, regexp: type.pattern ?? new PRegexp('', '') }
  if (type instanceof BooleanType) return { value: type.value }
  if (type instanceof SemVerType) return { ranges: [...type.ranges] }
  if (!(type instanceof StringType)) return {}
  const { size, value } = type
  return { value, values: value === null ? [] : [value], size_type: size, size_type_or_value: value ?? size }
}

function numericReaders(type: NumericType): Readers {
  const number = (bound: Integer): Value =>
    type instanceof FloatType || !isFiniteBound(bound) ? new PFloat(Number(bound)) : bound
  const [hasFrom, hasTo] = [isFiniteBound(type.from), isFiniteBound(type.to)]
  const size = hasFrom && hasTo ? Number(type.to) - Number(type.from) + 1 : Infinity
  return {
    from: hasFrom ? number(type.from) : null,
    to: hasTo ? number(type.to) : null,
    numeric_from: number(type.from),
    numeric_to: number(type.to),
    'unbounded?': !hasFrom && !hasTo,
    range: [number(type.from), number(type.to)],
    'finite_range?': hasFrom && hasTo,
    size: number(Number.isSafeInteger(size) || size === Infinity ? size : BigInt(type.to) - BigInt(type.from) + 1n),
  }
}

function collectionReaders(type: PType): Readers {
  if (type instanceof StructType) {
    const keyOf = (name: string, isOptional: boolean): PType =>
      isOptional ? new OptionalType(StringType.exactly(name)) : StringType.exactly(name)
    return { members: type.members.map((member) => [member.name, keyOf(member.name, member.optional), member.type]) }
  }
  if (!(type instanceof TupleType || type instanceof CollectionType)) return {}
  const sizes = { size_type: type.size, size_range: rangeOf(type.sizes) }
  if (type instanceof TupleType) return { ...sizes, types: [...type.types] }
  if (type instanceof ArrayType) return { ...sizes, element_type: type.element }
  return type instanceof HashType
    ? { ...sizes, key_type: type.key, value_type: type.value, element_type: type.value }
    : sizes
}

function otherReaders(type: PType): Readers {
  if (type instanceof WrapperType) return { type: type.type, optional_type: type.type, element_type: type.type }
  if (type instanceof VariantType) return { types: [...type.types] }
  if (type instanceof ObjectType) {
    const attributes = type.storedAttributes().map(({ name, type: valueType }) => [name, valueType])
    return { parent: type.definition.parent ?? null, attribute_types: attributes }
  }
  if (type instanceof ClassType) return { class_name: type.className }
  if (type instanceof TypeReferenceType) return { type_string: type.reference }
  if (type instanceof ResourceType) {
    return { type_name: type.typeName, title: type.title, downcased_name: type.typeName?.toLowerCase() ?? null }
  }
  if (type instanceof RuntimeType) {
    return { runtime: type.runtime === null ? null : new RubySymbol(type.runtime), runtime_type_name: type.className }
  }
  if (!(type instanceof CallableType)) return {}
  const { parameters, block, returns } = type
  return {
    param_types: parameters,
    block_type: block,
    return_type: returns,
    size_range: parameters && rangeOf(parameters.sizes),
  }
}

function rangeOf(sizes: IntegerType): Value {
  return [sizes.from, isFiniteBound(sizes.to) ? sizes.to : infinity(1)]
}

function isFiniteBound(bound: Integer): boolean {
  return Number.isFinite(Number(bound))
}

function infinity(sign: 1 | -1): PFloat {
  return new PFloat(sign * Infinity)
}
