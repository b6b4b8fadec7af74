import { PuppetError } from '@pupcat/diagnostics'
import {
  compare,
  DEFAULT,
  equals,
  isNumeric,
  nounFor,
  PType,
  SemVer,
  Timespan,
  Timestamp,
  type Value,
} from '@pupcat/types'

/** Two types are equal when they have the same instances. Inside a collection, they must be written alike. */
export function isEqual(a: Value, b: Value): boolean {
  return a instanceof PType && b instanceof PType ? a.isEquivalentTo(b) : equals(a, b)
}

/** Types are ordered by assignability: a narrower one is less. */
export function isOrdered(operator: '<' | '<=' | '>' | '>=', a: Value, b: Value): boolean {
  if (a instanceof PType) {
    if (!(b instanceof PType)) return false
    const holds = operator[0] === '<' ? b.isAssignableFrom(a) : a.isAssignableFrom(b)
    return holds && (operator.length === 2 || !a.isEquivalentTo(b))
  }
  const order = compare(a, b)
  if (order === undefined) {
    const [left, right] = [a, b].map(nounFor)
    const message = `Comparison of: ${left} ${operator} ${right}, is not possible. Caused by '${whyNot(a)}'.`
    throw new PuppetError('BAD_OPERATION', message)
  }
  return operator === '<' ? order < 0 : operator === '<=' ? order <= 0 : operator === '>' ? order > 0 : order >= 0
}

function whyNot(left: Value): string {
  if (typeof left === 'string') return 'A String is not comparable to a non String'
  if (isNumeric(left)) return 'A Numeric is not comparable to non Numeric'
  if (left instanceof Timespan) return 'Timespans are only comparable to Timespans, Integers, and Floats'
  if (left instanceof Timestamp) return 'Timestamps are only comparable to Timestamps, Integers, and Floats'
  if (left instanceof SemVer) return 'Versions not comparable to non Versions'
  if (left === DEFAULT) return 'Symbol not comparable to non Symbol'
  return 'Only Strings, Numbers, Timespans, Timestamps, and Versions are comparable'
}
