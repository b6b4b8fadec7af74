import { flatten } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import {
  Binary,
  codePointLength,
  inferType,
  isInteger,
  labelOf,
  ObjectValue,
  PHash,
  PType,
  parseNumber,
  sliceCodePoints,
  type Value,
  WrongKeyError,
  withArticle,
} from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { toNumeric } from './arithmetic.ts'
import { indexType } from './references.ts'

/** `target[keys]`. An error about the target itself names `targetPlace`, and one about a key names that key's place. */
export function index(
  target: Value,
  keys: Value[],
  scope: Scope,
  place: Place,
  targetPlace: Place,
  keyPlace: (index: number) => Place | undefined,
): Value {
  try {
    return select(target, keys, scope, (key) => keyPlace(keys.indexOf(key)) ?? place, targetPlace)
  } catch (error) {
    if (error instanceof WrongKeyError) error.place ??= keyPlace(Math.max(0, error.indexIn(keys)))
    throw error
  }
}

function select(target: Value, keys: Value[], scope: Scope, placeOf: (key: Value) => Place, targetPlace: Place): Value {
  if (target instanceof PHash) {
    if (keys.length === 1) return target.get(keys[0] ?? null) ?? null
    return keys.map((key) => target.get(key) ?? null).filter((value) => value !== null)
  }
  if (target instanceof PType) return indexType(target, keys, scope)
  if (Array.isArray(target)) {
    const numbers = integerKeys('Array', keys, (key) => toNumeric(key, scope, placeOf(key)))
    if (numbers[1] === undefined) return target.at(numbers[0]) ?? null
    return target.slice(...bounds(target.length, numbers))
  }
  if (typeof target === 'string' || target instanceof Binary) {
    const numbers = integerKeys('String', keys, (key) => (typeof key === 'string' ? (parseNumber(key) ?? key) : key))
    if (typeof target === 'string') return sliceCodePoints(target, ...bounds(codePointLength(target), numbers))
    return new Binary(target.bytes.subarray(...bounds(target.bytes.length, numbers)))
  }
  if (target instanceof ObjectValue && target.hasMethod('[]')) return target.callMethod('[]', keys)
  throw new PuppetError('BAD_OPERATION', `Operator '[]' is not applicable to ${labelOf(target)}.`, {
    place: targetPlace,
  })
}

function integerKeys(
  what: 'Array' | 'String',
  keys: Value[],
  convert: (key: Value) => Value,
): [number, number | undefined] {
  const numbers = flatten(keys).map((key) => {
    const number = convert(key)
    if (isInteger(number)) return Number(number)
    const type = inferType(number, 'generalized').toString()
    const message =
      what === 'Array'
        ? `An Array[] cannot use ${type} where Integer is expected`
        : `A substring operation does not accept ${withArticle(type)} as a character index. Expected an Integer`
    throw new WrongKeyError(key, message)
  })
  const [first, second] = numbers
  if (first === undefined || numbers.length > 2) {
    throw new PuppetError('BAD_OPERATION', `${what} supports [] with one or two arguments. Got ${numbers.length}`)
  }
  return [first, second]
}

/** A negative start counts from the end; a negative count names the last element, from the end too. */
function bounds(length: number, [start, count = 1]: [number, number | undefined]): [number, number] {
  const from = start < 0 ? length + start : start
  const to = count < 0 ? length + count + 1 : from + count
  const clamp = (offset: number): number => Math.min(Math.max(offset, 0), length)
  return [clamp(from), Math.max(clamp(from), clamp(to))]
}
