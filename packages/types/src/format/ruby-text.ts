import { PRegexp } from '../regexp/regexp.ts'
import { PHash } from '../values/hash.ts'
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
    return `{${Array.from(value.entries(), ([key, item]) => `${rubyInspect(key)}=>${rubyInspect(item)}`).join(', ')}}`
  }
  if (value instanceof PRegexp) return value.inspect()
  if (value instanceof Sensitive) return `#<${value}>`
  return value === DEFAULT ? ':default' : value.toString()
}
