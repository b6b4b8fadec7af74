import { PHash, rubyCompare, rubyEquals, Sensitive, type Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { raise } from './exception.ts'
import { describeForError } from './expect.ts'
import type { Frame } from './frame.ts'
import { EngineValue, isTruthy, symbolName } from './objects.ts'
import { send } from './send.ts'

/** Ruby's `==`. */
export function equal(a: Value, b: Value): boolean {
  if (typeof a === 'string' || a === null || typeof a === 'boolean') return a === b
  if (a instanceof EngineValue) return a.equals(b)
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => equal(item, b[index] ?? null))
  }
  if (a instanceof PHash) return b instanceof PHash && a.size === b.size && isSubset(a, b)
  if (b instanceof EngineValue && b.classRef === 'Rational') return b.equals(a)
  if (b instanceof EngineValue || Array.isArray(b) || b instanceof PHash) return false
  if (a instanceof Sensitive && b instanceof Sensitive) return equal(a.value, b.value)
  return rubyEquals(a, b)
}

export function isSubset(a: PHash, b: PHash): boolean {
  for (const [key, item] of a.entries()) {
    const other = b.get(key)
    if (other === undefined || !equal(item, other)) return false
  }
  return true
}

/** Ruby's `<=>`, with null for values that have no order. */
export function compare(frame: Frame, a: Value, b: Value): number | null {
  if (typeof a === 'number' && typeof b === 'number') return Math.sign(a - b)
  if (a instanceof EngineValue) {
    const order = send(frame, a, '<=>', [b])
    return order === null || typeof order === 'number' ? order : decline('a <=> that gives no integer')
  }
  if (b instanceof EngineValue && b.classRef === 'Rational') return 0 - order(frame, b, a)
  if (b instanceof EngineValue) return decline('<=> between a core value and an object')
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length && index < b.length; index++) {
      const order = compare(frame, a[index] ?? null, b[index] ?? null)
      if (order !== 0) return order
    }
    return Math.sign(a.length - b.length)
  }
  const [left, right] = typeof a === 'string' ? [] : [symbolName(a), symbolName(b)]
  return (left !== undefined && right !== undefined ? rubyCompare(left, right) : rubyCompare(a, b)) ?? null
}

/** As `compare`, where Ruby needs an answer. */
export function order(frame: Frame, a: Value, b: Value): number {
  return compare(frame, a, b) ?? failToCompare(frame, a, b)
}

export function failToCompare(frame: Frame, a: Value, b: Value): never {
  const { className } = describeForError(frame, a)
  const { className: otherClass, literal } = describeForError(frame, b)
  return raise('ArgumentError', `comparison of ${className} with ${literal ?? otherClass} failed`)
}

/** Ruby's `===`. */
export function matchesCase(frame: Frame, pattern: Value, value: Value): boolean {
  return isTruthy(send(frame, pattern, '===', [value]))
}
