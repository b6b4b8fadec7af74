import { isDeferred, PHash, type Value } from '@pupcat/types'

export const DEFERRED_AS_TEXT =
  "A Deferred value is interpolated into a string, so the agent gets its text and never calls the function. Defer the whole string, as in Deferred('sprintf', ['key=%s', $value])."

export function holdsDeferred(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value)) return value.some(holdsDeferred)
  return value instanceof PHash ? [...value.values()].some(holdsDeferred) : isDeferred(value)
}
