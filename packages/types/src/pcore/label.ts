import { PRegexp } from '../regexp/regexp.ts'
import { SemVerRange } from '../semver/range.ts'
import { SemVer } from '../semver/semver.ts'
import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import { Binary } from '../values/binary.ts'
import { PHash } from '../values/hash.ts'
import { PFloat } from '../values/numbers.ts'
import { Sensitive, type Value } from '../values/value.ts'
import { ResourceType } from './catalog-entry.ts'
import { PType } from './type.ts'

/** Puppet counts `y` as a vowel here. */
export function withArticle(noun: string): string {
  return `${/^["']?[aeiouy]/i.test(noun) ? 'an' : 'a'} ${noun}`
}

/** How Puppet's errors name a value: `a String`, `an Undef Value`. */
export function labelOf(value: Value): string {
  return withArticle(nounFor(value))
}

/** The same at the start of a sentence. */
export function capitalLabelOf(value: Value): string {
  return `A${labelOf(value).slice(1)}`
}

export function nounFor(value: Value): string {
  if (value === null) return 'Undef Value'
  if (typeof value === 'string') return 'String'
  if (typeof value === 'boolean') return 'Boolean'
  if (typeof value !== 'object') return 'Integer'
  if (Array.isArray(value)) return 'Array'
  if (value instanceof ResourceType && value.title !== null) return `${value} Resource-Reference`
  if (value instanceof PType) return `${value}-Type`
  const nouns = [
    [PHash, 'Hash'],
    [PFloat, 'Float'],
    [PRegexp, 'Regexp'],
    [Sensitive, 'Sensitive'],
    [Binary, 'Binary'],
    [Timestamp, 'Timestamp'],
    [Timespan, 'Timespan'],
    [SemVer, 'Semver'],
    [SemVerRange, 'SemverRange'],
  ] as const
  return nouns.find(([kind]) => value instanceof kind)?.[1] ?? 'Object'
}
