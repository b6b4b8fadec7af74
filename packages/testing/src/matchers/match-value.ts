import { Deferred, Float, Reference, RichValue, Sensitive } from '@pupcat/api'
import type { MatcherState } from 'vitest'

/** Stands for a parameter, or a hash's key, that is not set. */
export const absent: unique symbol = Symbol.for('pupcat.absent')

/** Unlike `test`, it ignores where a global pattern last stopped. */
export function hasMatch(pattern: RegExp, text: string): boolean {
  return text.search(pattern) >= 0
}

/** `actual` is undefined when it is not set. */
export function matchesValue(state: MatcherState, expected: unknown, actual: unknown): boolean {
  const inner = (wanted: unknown, found: unknown): boolean => matchesValue(state, wanted, found)
  if (expected === absent) return actual === undefined
  if (expected === undefined || expected === null) return actual === undefined || actual === null
  if (expected instanceof Reference) return inner(String(expected), actual)
  if (actual instanceof Reference) return inner(expected, String(actual))
  if (expected instanceof RegExp) return typeof actual === 'string' && hasMatch(expected, actual)
  if (expected instanceof Sensitive) return actual instanceof Sensitive && inner(expected.value, actual.value)
  if (expected instanceof Float) return expected.value === (actual instanceof Float ? actual.value : fraction(actual))
  if (typeof expected === 'bigint' && Number.isSafeInteger(actual)) return expected === BigInt(Number(actual))
  if (expected instanceof Deferred) {
    return actual instanceof Deferred && expected.name === actual.name && inner(expected.args, actual.args)
  }
  if (expected instanceof RichValue) {
    return actual instanceof RichValue && expected.type === actual.type && inner(expected.value, actual.value)
  }
  if (expected instanceof Uint8Array) return actual instanceof Uint8Array && Buffer.compare(expected, actual) === 0
  if (Array.isArray(expected)) {
    return (
      Array.isArray(actual) &&
      expected.length === actual.length &&
      expected.every((item, at) => inner(item, actual[at]))
    )
  }
  const [wanted, found] = [entriesOf(expected), entriesOf(actual)]
  if (!wanted || !found) return state.equals(actual, expected, state.customTesters)
  const valueAt = (key: unknown): unknown => found.find(([other]) => inner(key, other))?.[1]
  return (
    wanted.every(([key, item]) => inner(item, valueAt(key))) &&
    found.every(([key]) => wanted.some(([other]) => inner(other, key)))
  )
}

/** A hash's entries, whether it is an object or a Map. */
export function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value]
  if (typeof value !== 'object' || value === null || 'asymmetricMatch' in value) return undefined
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.entries(value) : undefined
}

function fraction(value: unknown): unknown {
  return Number.isSafeInteger(value) ? undefined : value
}
