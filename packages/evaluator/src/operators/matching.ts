import { locate, PuppetError, unlessFaulty } from '@pupcat/diagnostics'
import {
  Binary,
  DEFAULT,
  encodeBytes,
  equals,
  isNumeric,
  labelOf,
  PHash,
  PRegexp,
  PType,
  SemVer,
  SemVerRange,
  toDouble,
  type Value,
} from '@pupcat/types'
import type { Body } from '../body.ts'
import type { Scope } from '../scope.ts'
import type { OperandPlaces } from './operand-places.ts'

/** `value =~ pattern` */
export function matchOperator(value: Value, pattern: Value, scope: Scope, places: OperandPlaces): boolean {
  if (pattern instanceof PType) return pattern.isInstance(value)
  if (pattern instanceof SemVerRange) return isInRange(pattern, value)
  const regexp = pattern instanceof PRegexp ? pattern : toRegexp(pattern, scope, places)
  if (typeof value !== 'string') {
    const message = `Left match operand must result in a String value. Got ${labelOf(value)}.`
    throw new PuppetError('BAD_OPERATION', message, { place: places.left })
  }
  return matchRegexp(regexp, value, scope.body)
}

/** Whether a `case` or selector option takes the value. */
export function matchesOption(value: Value, option: Value, body: Body): boolean {
  if (typeof option !== 'object' || option === null) return equals(value, option)
  if (option instanceof PRegexp) return typeof value === 'string' && matchRegexp(option, value, body)
  if (option instanceof PType) return option.isInstance(value)
  if (Array.isArray(option)) {
    if (!Array.isArray(value) || value.length !== option.length) return false
    return option.every((item, index) => matchesOption(value[index] ?? null, item, body))
  }
  if (option instanceof PHash) {
    if (!(value instanceof PHash)) return false
    return option.entries().every(([key, item]) => matchesOption(value.get(key) ?? null, item, body))
  }
  if (option instanceof SemVerRange) return isInRange(option, value)
  if (option instanceof SemVer) return equals(option, toVersion(value) ?? null)
  return option === DEFAULT || equals(value, option)
}

/** `needle in haystack` */
export function contains(needle: Value, haystack: Value, body: Body): boolean {
  if (typeof haystack === 'string') {
    if (typeof needle === 'string') return haystack.toLowerCase().includes(needle.toLowerCase())
    return needle instanceof PRegexp && matchRegexp(needle, haystack, body)
  }
  if (Array.isArray(haystack)) return isElement(needle, haystack, body)
  if (haystack instanceof PHash) {
    return (typeof needle === 'string' && haystack.has(needle)) || isElement(needle, haystack.keys(), body)
  }
  if (haystack instanceof SemVerRange) return isInRange(haystack, needle)
  if (!(haystack instanceof Binary)) return false
  const bytes = Buffer.from(haystack.bytes)
  if (isNumeric(needle)) return haystack.bytes.includes(toDouble(needle))
  if (typeof needle === 'string') return bytes.includes(Buffer.from(encodeBytes(needle)))
  return needle instanceof Binary && bytes.includes(Buffer.from(needle.bytes))
}

function isElement(needle: Value, items: Iterable<Value>, body: Body): boolean {
  const isPattern = needle instanceof PRegexp || needle instanceof PType
  // The elements are the patterns when a string or a version is looked for.
  const findsPatterns = typeof needle === 'string' || needle instanceof SemVer
  for (const item of items) {
    if (
      isPattern
        ? matchesOption(item, needle, body)
        : findsPatterns
          ? matchesOption(needle, item, body)
          : equals(item, needle)
    ) {
      return true
    }
  }
  return false
}

/** A match sets `$0`, `$1` and so on; a miss leaves them as they were. */
function matchRegexp(regexp: PRegexp, text: string, body: Body): boolean {
  const match = regexp.exec(text)
  if (match) body.match = match
  return match !== null
}

function toRegexp(pattern: Value, scope: Scope, places: OperandPlaces): PRegexp {
  if (typeof pattern !== 'string') {
    const message = `Can not convert right match operand to a regular expression. Got ${labelOf(pattern)}.`
    throw new PuppetError('BAD_OPERATION', message, { place: places.right })
  }
  try {
    return scope.compilation.regexp(pattern)
  } catch (error) {
    if (!(error instanceof PuppetError) || error.code !== 'BAD_REGEXP') throw locate(error, places.right)
    const message = `Can not convert right match operand to a regular expression. Caused by '${error.message}'.`
    throw new PuppetError(error.code, message, { place: error.place ?? places.right, hint: error.hint })
  }
}

function isInRange(range: SemVerRange, value: Value): boolean {
  const version = toVersion(value)
  return version !== undefined && range.includes(version)
}

function toVersion(value: Value): SemVer | undefined {
  if (typeof value !== 'string') return value instanceof SemVer ? value : undefined
  return unlessFaulty(() => SemVer.parse(value))
}
