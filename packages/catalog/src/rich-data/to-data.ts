import { PuppetError } from '@pupcat/diagnostics'
import {
  Binary,
  DEFAULT,
  encodeBytes,
  ObjectInstance,
  PFloat,
  PHash,
  PIterator,
  PRegexp,
  PType,
  SemVer,
  SemVerRange,
  Sensitive,
  Timespan,
  Timestamp,
  Uri,
  type Value,
} from '@pupcat/types'
import { Reference } from '../reference.ts'
import { isPlainKey, TYPE_KEY, VALUE_KEY } from './keys.ts'
import { typeToData } from './type-to-data.ts'

/** Told of a value that rich data cannot hold, and that became its text. */
export type Warn = (message: string) => void

/** Any value as plain data: what JSON cannot hold becomes a hash whose `__ptype` says how to read it back. */
export function toRichData(value: Value, warn?: Warn): Value {
  return toData(value, warn, [])
}

/** `open` has the types that `value` is a part of. */
function toData(value: Value, warn: Warn | undefined, open: readonly PType[]): Value {
  if (typeof value === 'string') return value.isWellFormed() ? value : toRichData(new Binary(encodeBytes(value)))
  if (typeof value !== 'object' || value === null || value instanceof PFloat) return value
  const convert = (item: Value): Value => toData(item, warn, open)
  if (Array.isArray(value)) return value.map(convert)
  if (value instanceof PHash) return hashToData(value, convert)
  if (value instanceof Reference) return value.toString()
  if (value instanceof Sensitive) return tagged('Sensitive', convert(value.value))
  if (value === DEFAULT) return PHash.of({ [TYPE_KEY]: 'Default' })
  if (value instanceof PRegexp) return tagged('Regexp', value.toPatternString())
  if (value instanceof PType) {
    if (!open.includes(value)) return typeToData(value, (part) => toData(part, warn, [...open, value]))
    throw new PuppetError('BAD_VALUE', `Endless recursion detected when attempting to serialize the type ${value.name}`)
  }
  if (value instanceof ObjectInstance) {
    const data = PHash.of({ [TYPE_KEY]: value.typeName })
    for (const [name, item] of value.initHash().entries()) data.set(name, convert(item))
    return data
  }
  if (value instanceof PIterator) throw new PuppetError('BAD_VALUE', 'Use of an Iterator is not supported here')
  const typeName = textualTypeOf(value)
  if (typeName) return tagged(typeName, value.toString())
  warn?.(`A value of no Puppet type will be converted to the String '${value}'`)
  return value.toString()
}

function tagged(typeName: string, content: Value): PHash {
  return PHash.of({ [TYPE_KEY]: typeName, [VALUE_KEY]: content })
}

function hashToData(hash: PHash, convert: (item: Value) => Value): PHash {
  const entries = Array.from(hash.entries(), ([key, item]): [Value, Value] => [convert(key), convert(item)])
  return entries.every(([key]) => isPlainKey(key)) ? new PHash(entries) : tagged('Hash', entries.flat())
}

/** The type of a value that its own text gives back. */
function textualTypeOf(value: Value): string | undefined {
  if (value instanceof Binary) return 'Binary'
  if (value instanceof SemVer) return 'SemVer'
  if (value instanceof SemVerRange) return 'SemVerRange'
  if (value instanceof Timestamp) return 'Timestamp'
  if (value instanceof Timespan) return 'Timespan'
  return value instanceof Uri ? 'URI' : undefined
}
