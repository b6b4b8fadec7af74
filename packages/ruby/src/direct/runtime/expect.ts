import { isInteger, PFloat, PHash, type Value } from '@pupcat/types'
import { classOf, classRefOf } from './classes.ts'
import { decline } from './decline.ts'
import { raise } from './exception.ts'
import type { Frame } from './frame.ts'
import { RubyModule } from './module.ts'
import { EngineValue, symbolName } from './objects.ts'
import { inspect } from './text.ts'

const CORE_CLASSES = /^(?:String|Symbol|Integer|Float|Array|Hash|Regexp)$/

/** Raises Ruby's TypeError for a core value that has no implicit conversion. */
function cannotConvert(value: Value, wanted: string): never {
  if (value instanceof PHash && value.keys().some(symbolName)) decline('an option of a core method')
  const ref = classRefOf(value)
  const name = value === null ? 'nil' : typeof value === 'boolean' ? String(value) : ref
  if (typeof name !== 'string' || (name === ref && !CORE_CLASSES.test(name))) {
    return decline(`an object in place of ${wanted === 'Array' || wanted === 'Integer' ? 'an' : 'a'} ${wanted}`)
  }
  return raise('TypeError', `no implicit conversion of ${name} into ${wanted}`)
}

export function asString(value: Value): string {
  return typeof value === 'string' ? value : cannotConvert(value, 'String')
}

export function asArray(value: Value): Value[] {
  return Array.isArray(value) ? value : cannotConvert(value, 'Array')
}

export function asHash(value: Value): PHash {
  return value instanceof PHash ? value : cannotConvert(value, 'Hash')
}

/** An index or a count. */
export function asInteger(value: Value): number {
  if (typeof value === 'number') return value
  if (value === null) return raise('TypeError', 'no implicit conversion from nil to integer')
  if (value instanceof PFloat && Math.abs(value.value) < 2 ** 31) return Math.trunc(value.value) + 0
  return typeof value === 'bigint' || value instanceof PFloat
    ? decline('a huge index')
    : cannotConvert(value, 'Integer')
}

export function asCount(value: Value, least = 0): number {
  const count = asInteger(value)
  return count >= least ? count : decline('a count that is out of range')
}

export function asModule(value: Value): RubyModule {
  return value instanceof RubyModule ? value : decline('a value in place of a class')
}

/** A name given as a symbol or a string. */
export function asName(value: Value | undefined): string {
  return typeof value === 'string' ? value : (symbolName(value) ?? decline('a name that is no symbol or string'))
}

/** Reads an options hash with symbols for keys, and declines any option that is not listed. */
export function asOptions<Name extends string>(value: Value, ...names: Name[]): { [Key in Name]?: Value } {
  if (!(value instanceof PHash)) return decline('options that are no hash')
  const options: { [Key in Name]?: Value } = {}
  value.forEach((option, key) => {
    const name = symbolName(key)
    options[names.find((known) => known === name) ?? decline(`an option other than ${names.join(', ')}`)] = option
  })
  return options
}

/** Ruby's messages name most values by their class, and immediate ones by their text. */
export function describeForError(frame: Frame, value: Value): { className: string; literal: string | undefined } {
  if (value instanceof EngineValue) decline('an object as an operand')
  const isImmediate =
    value === null || typeof value === 'boolean' || isInteger(value) || value instanceof PFloat || symbolName(value)
  return { className: classOf(frame.world, value).name ?? '', literal: isImmediate ? inspect(frame, value) : undefined }
}
