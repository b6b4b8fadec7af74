import { PHash } from '../../values/hash.ts'
import { isInteger } from '../../values/numbers.ts'
import type { Value } from '../../values/value.ts'
import { ANY, acceptsUndef, UNIT } from '../basic.ts'
import { CallableType, isBlockType } from '../callable.ts'
import { NotUndefType, OptionalType, variantOf } from '../choices.ts'
import { ArrayType, CollectionType, HashType } from '../collections.ts'
import { inferType } from '../infer.ts'
import { RuntimeType } from '../opaque.ts'
import { EnumType, listedStrings, StringType } from '../strings.ts'
import { type StructMember, StructType } from '../struct.ts'
import { TupleType } from '../tuple.ts'
import { PType } from '../type.ts'
import {
  badArguments,
  checkCount,
  checkEach,
  classOf,
  sizeOf,
  splitTrailingSize,
  typeArgument,
  WrongKeyError,
} from './arguments.ts'

const isType = (value: Value): value is PType => value instanceof PType

/** The parameter of a type that takes exactly one type. */
export function soleType(args: Value[], base: PType): PType {
  checkCount(`${base.name}-Type`, args.length, 1)
  return typeArgument(base, args[0])
}

export function optionalType(args: Value[], base: PType): PType {
  const types = args.map((arg) => (typeof arg === 'string' ? StringType.exactly(arg) : arg))
  return new OptionalType(soleType(types, base))
}

export function notUndefType(args: Value[]): PType {
  checkCount('NotUndef-Type', args.length, 0, 1)
  const [arg = ANY] = args
  if (typeof arg === 'string') return new NotUndefType(StringType.exactly(arg))
  if (isType(arg)) return new NotUndefType(arg)
  throw new WrongKeyError(arg, `NotUndef-Type[] argument must be a Type or a String. Got ${classOf(arg)}`)
}

export function variantType(args: Value[], base: PType): PType {
  return variantOf(checkEach(base, args, Infinity, 'Any-Type', isType))
}

export function collectionType(args: Value[]): PType {
  checkCount('Collection-Type', args.length, 1, 2)
  return new CollectionType(sizeOf(args))
}

export function arrayType(args: Value[], base: PType): PType {
  checkCount('Array-Type', args.length, 1, 3)
  if (args.length === 2 && !(args[0] instanceof PType)) return new ArrayType(ANY, sizeOf(args))
  return new ArrayType(typeArgument(base, args[0]), sizeOf(args.slice(1)))
}

export function hashType(args: Value[], base: PType): PType {
  if (args.length === 2 && args.every(isInteger)) return new HashType(ANY, ANY, sizeOf(args))
  const [key, value] = args.slice(0, 2).map((arg) => typeArgument(base, arg))
  checkCount('Hash-Type', args.length, 2, 4)
  return new HashType(key, value, sizeOf(args.slice(2)))
}

export function tupleType(args: Value[], base: PType): PType {
  const [types, size] = splitTrailingSize(args)
  return new TupleType(checkEach(base, types, Infinity, 'Any-Type', isType), size)
}

/** Where a Struct or Callable has a value in place of a type, Puppet takes the value's type, and a string as a Ruby class. */
function typeOf(value: Value): PType {
  if (isType(value)) return value
  return typeof value === 'string' ? new RuntimeType('ruby', value) : inferType(value, 'generalized')
}

export function callableType(args: Value[], base: PType): PType {
  const [first, returns = null] = args
  const hasReturn = Array.isArray(first)
  if (hasReturn) checkCount(base, args.length, 2)
  const list = hasReturn ? first : args
  const last = list.at(-1)
  const block = last instanceof PType && isBlockType(last) ? last : null
  const [types, size] = splitTrailingSize(block === null ? list : list.slice(0, -1))
  const parameters = types.length === 0 && size !== null && size.to > 0 ? [UNIT] : types.map(typeOf)
  return new CallableType(new TupleType(parameters, size), block, hasReturn ? typeArgument(base, returns) : null)
}

export function structType(args: Value[], base: PType): PType {
  const [hash] = checkEach(base, args, 1, 'Hash', (arg) => arg instanceof PHash)
  return new StructType(Array.from(hash.entries(), ([key, value]) => structMember(key, typeOf(value))))
}

function structMember(key: Value, type: PType): StructMember {
  if (key === '') throw badArguments('Struct element key cannot be an empty String')
  if (typeof key === 'string') return { name: key, optional: acceptsUndef(type), type }
  const isWrapped = key instanceof OptionalType || key instanceof NotUndefType
  if (!(isWrapped || key instanceof StringType || key instanceof EnumType)) {
    throw badArguments(
      `Illegal Struct member key type. Expected NotUndef, Optional, String, or Enum. Got: ${classOf(key)}`,
    )
  }
  const literal = isWrapped ? key.type : key
  const [name, ...more] = literal === null || (isWrapped && literal instanceof EnumType) ? [] : listedStrings(literal)
  if (name !== undefined && more.length === 0) return { name, optional: key instanceof OptionalType, type }
  throw badArguments(`Unable to extract a non-empty literal string from Struct member key type ${key}`)
}
