import { SemVer } from '../semver/semver.ts'
import { TimeValue } from '../time/time-value.ts'
import { PHash } from './hash.ts'
import { isNumeric, type Numeric, PFloat } from './numbers.ts'
import { encodeBytes } from './text.ts'
import { RichValue, type Value } from './value.ts'

/** Puppet's `==`: ASCII letters match in either case, and `1` equals `1.0`. */
export function equals(a: Value, b: Value): boolean {
  if (a === b) return true
  if (typeof a === 'string') return typeof b === 'string' && equalsIgnoringCase(a, b)
  if (Array.isArray(a)) return Array.isArray(b) && arraysEqual(a, b, equals)
  if (a instanceof PHash) {
    if (!(b instanceof PHash) || a.size !== b.size) return false
    // A missing key reads as undef, so {a => undef} equals {b => undef}.
    for (const [key, item] of a.entries()) if (!equals(b.get(key) ?? null, item)) return false
    return true
  }
  return scalarsEqual(a, b)
}

/** Ruby's `==`: case counts, and `1` equals `1.0`. */
export function rubyEquals(a: Value, b: Value): boolean {
  if (a === b) return true
  if (typeof a === 'string') return false
  if (Array.isArray(a)) return Array.isArray(b) && arraysEqual(a, b, rubyEquals)
  if (a instanceof PHash) {
    if (!(b instanceof PHash) || a.size !== b.size) return false
    for (const [key, item] of a.entries()) {
      const other = b.get(key)
      if (other === undefined || !rubyEquals(item, other)) return false
    }
    return true
  }
  return scalarsEqual(a, b)
}

/** The order behind Puppet's `<`; undefined when the two cannot be compared. */
export function compare(a: Value, b: Value): number | undefined {
  if (typeof a !== 'string') return compareScalars(a, b)
  return typeof b === 'string' ? compareBytes(foldAscii(a), foldAscii(b)) : undefined
}

/** Ruby's `<=>`: -1, 0, 1, or undefined for nil. */
export function rubyCompare(a: Value, b: Value): number | undefined {
  if (typeof a === 'string') return typeof b === 'string' ? compareBytes(a, b) : undefined
  if (!Array.isArray(a)) return compareScalars(a, b) ?? (rubyEquals(a, b) ? 0 : undefined)
  if (!Array.isArray(b)) return undefined
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = rubyCompare(a[index] ?? null, b[index] ?? null)
    if (order !== 0) return order
  }
  return Math.sign(a.length - b.length)
}

/** Orders strings as their UTF-8 bytes, which UTF-16 order is not where surrogates meet other characters. */
export function compareBytes(a: string, b: string): number {
  const length = Math.min(a.length, b.length)
  for (let index = 0; index < length; index++) {
    const left = a.charCodeAt(index)
    const right = b.charCodeAt(index)
    if (left === right) continue
    if (left >= 0xd800 || right >= 0xd800) return Buffer.compare(encodeBytes(a), encodeBytes(b))
    return left < right ? -1 : 1
  }
  return Math.sign(a.length - b.length)
}

/** Ruby's `casecmp(other) == 0`: only ASCII letters fold. */
export function equalsIgnoringCase(a: string, b: string): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) {
    const left = a.charCodeAt(index)
    const right = b.charCodeAt(index)
    if (left === right) continue
    const lower = left | 0x20
    if (lower !== (right | 0x20) || lower < 0x61 || lower > 0x7a) return false
  }
  return true
}

function foldAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
}

function arraysEqual(a: Value[], b: Value[], same: (a: Value, b: Value) => boolean): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!same(a[index] ?? null, b[index] ?? null)) return false
  return true
}

function scalarsEqual(a: Value, b: Value): boolean {
  if (a === null || b === null || typeof b === 'string') return false
  if (isNumeric(a) || a instanceof TimeValue) return compareScalars(a, b) === 0
  return a instanceof RichValue && b instanceof RichValue && a.hashKey() === b.hashKey()
}

function compareScalars(a: Value, b: Value): number | undefined {
  if (isNumeric(a)) {
    if (isNumeric(b)) return compareNumbers(a, b)
    const reversed = b instanceof TimeValue ? b.compareTo(a) : undefined
    return reversed && -reversed
  }
  if (a instanceof TimeValue) return a.compareTo(b)
  return a instanceof SemVer && b instanceof SemVer ? a.compareTo(b) : undefined
}

/** Exact, because JavaScript compares a bigint with a number by their mathematical values. */
function compareNumbers(a: Numeric, b: Numeric): number | undefined {
  const left = a instanceof PFloat ? a.value : a
  const right = b instanceof PFloat ? b.value : b
  if (left < right) return -1
  if (left > right) return 1
  return left <= right ? 0 : undefined
}
