import { PRegexp } from '../regexp/regexp.ts'
import { SemVerRange } from '../semver/range.ts'
import { PHash } from '../values/hash.ts'
import { isInteger, PFloat } from '../values/numbers.ts'
import { DEFAULT, Sensitive, type Value } from '../values/value.ts'
import { inspectString } from './quote.ts'

/** Ruby 3.2's `to_s`. */
export function rubyToString(value: Value): string {
  if (typeof value === 'string') return value
  if (value === null) return ''
  if (Array.isArray(value) || value instanceof PHash) return rubyInspect(value)
  return value instanceof PRegexp ? value.toRubyString() : value.toString()
}

/** Ruby 3.2's `inspect`. */
export function rubyInspect(value: Value): string {
  if (typeof value === 'string') return inspectString(value)
  if (value === null) return 'nil'
  if (Array.isArray(value)) return `[${value.map(rubyInspect).join(', ')}]`
  if (value instanceof PHash) {
    return `{${value
      .entries()
      .map(([key, item]) => `${rubyInspect(key)}=>${rubyInspect(item)}`)
      .join(', ')}}`
  }
  if (value instanceof PRegexp || value instanceof SemVerRange) return value.inspect()
  if (value instanceof Sensitive) return `#<${value}>`
  return value === DEFAULT ? ':default' : value.toString()
}

/** The class that Ruby's errors name for a value. */
export function rubyClassName(value: Value): string {
  if (typeof value === 'string') return 'String'
  if (typeof value === 'boolean') return value ? 'TrueClass' : 'FalseClass'
  if (value === null) return 'NilClass'
  if (isInteger(value)) return 'Integer'
  if (Array.isArray(value)) return 'Array'
  if (value instanceof PFloat) return 'Float'
  if (value instanceof PHash) return 'Hash'
  if (value instanceof PRegexp) return 'Regexp'
  return value === DEFAULT ? 'Symbol' : 'Object'
}
