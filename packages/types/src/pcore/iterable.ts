import { PHash } from '../values/hash.ts'
import { PIterator } from '../values/iterator.ts'
import { type Integer, integerOf, isInteger } from '../values/numbers.ts'
import type { Value } from '../values/value.ts'
import { ANY, AnyType, UNIT } from './basic.ts'
import { variantOf } from './choices.ts'
import { ArrayType, CollectionType, HashType } from './collections.ts'
import { inferType } from './infer.ts'
import { INTEGER, IntegerType } from './numeric.ts'
import { EnumType, StringType } from './strings.ts'
import { keyTypeOf, StructType } from './struct.ts'
import { TupleType } from './tuple.ts'
import { PType, WrapperType } from './type.ts'
import { TypeType } from './wrappers.ts'

export class IterableType extends WrapperType {
  constructor(type: PType | null = null) {
    super('Iterable', type)
  }

  private get takesAnyElement(): boolean {
    return this.coversInner(ANY)
  }

  isInstance(value: Value): boolean {
    if (!this.takesAnyElement) return this.isAssignableFrom(inferType(value, 'reduced'))
    if (typeof value === 'string' || Array.isArray(value) || value instanceof PHash) return true
    return iterate(value) !== undefined
  }

  override covers(other: PType): boolean {
    const element = yieldedBy(other)
    return element !== undefined && (this.takesAnyElement || this.coversInner(element))
  }

  protected wrap(type: PType): PType {
    return new IterableType(type)
  }
}

export class IteratorType extends WrapperType {
  constructor(type: PType | null = null) {
    super('Iterator', type)
  }

  isInstance(value: Value): boolean {
    return value instanceof PIterator && (this.type === null || this.coversInner(value.elementType ?? ANY))
  }

  override covers(other: PType): boolean {
    return other instanceof IteratorType && this.coversInner(other.type)
  }

  protected wrap(type: PType): PType {
    return new IteratorType(type)
  }
}

/** What iterating over an instance of `type` yields: null when that is unknown, undefined when it cannot be done. */
function yieldedBy(type: PType): PType | null | undefined {
  if (type instanceof StringType || type instanceof EnumType) return new StringType(IntegerType.exactly(1))
  if (type instanceof IntegerType) return INTEGER
  if (type instanceof ArrayType) return type.element instanceof AnyType ? null : type.element
  if (type instanceof TupleType) return variantOf(type.types)
  if (type instanceof HashType) return type.equals(new HashType()) ? pairOf(UNIT, UNIT) : pairOf(type.key, type.value)
  if (type instanceof StructType) {
    if (type.members.length === 0) return pairOf(UNIT, UNIT)
    return pairOf(variantOf(type.members.map(keyTypeOf)), variantOf(type.parts()))
  }
  if (type instanceof CollectionType) return null
  if (type instanceof IterableType || type instanceof IteratorType) return type.type
  return type instanceof TypeType && type.type !== null && listsItsValues(type.type) ? type.type : undefined
}

function pairOf(key: PType, value: PType): PType {
  return new TupleType([key, value], IntegerType.exactly(2))
}

function listsItsValues(type: PType): boolean {
  return type instanceof EnumType || (type instanceof IntegerType && type.isFinite)
}

/** The elements of whatever Puppet can iterate over; a hash gives `[key, value]` pairs. */
export function iterate(value: Value): Iterable<Value> | undefined {
  if (Array.isArray(value) || typeof value === 'string' || value instanceof PIterator) return value
  if (value instanceof PHash) return { [Symbol.iterator]: () => value.entries().values() }
  if (isInteger(value)) return value >= 0 ? integersFrom(0, integerOf(BigInt(value) - 1n)) : undefined
  const type = value instanceof PType ? value.resolved() : undefined
  if (type instanceof EnumType) return [...type.values]
  return type instanceof IntegerType && type.isFinite ? integersFrom(type.from, type.to) : undefined
}

/** The element type of an Iterator over `value`. */
export function elementTypeOf(value: Value): PType | undefined {
  const ofAll = (values: Iterable<Value>): PType => variantOf(Array.from(values, (item) => inferType(item, 'detailed')))
  if (value instanceof PIterator) return value.elementType
  if (typeof value === 'string') return new StringType(IntegerType.exactly(1))
  if (Array.isArray(value)) return value.length === 0 ? UNIT : ofAll(value)
  if (value instanceof PHash)
    return value.size === 0 ? pairOf(UNIT, UNIT) : pairOf(ofAll(value.keys()), ofAll(value.values()))
  if (isInteger(value)) return value > 0 ? new IntegerType(0, integerOf(BigInt(value) - 1n)) : UNIT
  return value instanceof PType && listsItsValues(value.resolved()) ? value.resolved() : undefined
}

function integersFrom(first: Integer, last: Integer): Iterable<Value> {
  return {
    *[Symbol.iterator](): Iterator<Value> {
      if (typeof first === 'number' && typeof last === 'number') for (let n = first; n <= last; n++) yield n
      else for (let n = BigInt(first); n <= last; n++) yield integerOf(n)
    },
  }
}
