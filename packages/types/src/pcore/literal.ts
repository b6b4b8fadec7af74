import { puppetQuote } from '../format/quote.ts'
import { PRegexp } from '../regexp/regexp.ts'
import { SemVerRange } from '../semver/range.ts'
import { SemVer } from '../semver/semver.ts'
import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import { PHash } from '../values/hash.ts'
import { PFloat } from '../values/numbers.ts'
import { Uri } from '../values/uri.ts'
import { DEFAULT, type Value } from '../values/value.ts'
import { inferType } from './infer.ts'
import { ObjectInstance } from './object/instance.ts'
import { PLAIN_TEXT, PType, type TextStyle } from './type.ts'

export function hashText(entries: readonly (readonly [string, string])[]): string {
  return `{${entries.map(([key, value]) => `${key} => ${value}`).join(', ')}}`
}

/** A value as it is written inside a type or an Object's instance. */
export function literalText(value: Value, style: TextStyle = PLAIN_TEXT): string {
  if (value === null) return 'undef'
  if (typeof value === 'string') return puppetQuote(value)
  if (typeof value !== 'object' || value instanceof PFloat || value === DEFAULT) return String(value)
  if (Array.isArray(value)) return `[${value.map((item) => literalText(item, style)).join(', ')}]`
  if (value instanceof PHash) {
    return hashText(Array.from(value.entries(), ([key, item]) => [literalText(key, style), literalText(item, style)]))
  }
  if (value instanceof PType) return value.text(style)
  if (value instanceof PRegexp) return value.toString()
  if (value instanceof Uri) return `URI(${puppetQuote(value.toString())})`
  if (value instanceof ObjectInstance) return `${value.typeName}(${literalText(value.initHash(), style)})`
  const isQuoted = [SemVer, SemVerRange, Timestamp, Timespan].some((kind) => value instanceof kind)
  return isQuoted ? `'${value}'` : `Instance of ${inferType(value, 'reduced').text(style)}`
}
