import { areSame, PFloat, PHash, type Value } from '@pupcat/types'

/** Whether two pieces of rich data have the same JSON. So the order of a hash's keys counts, and `1` is not `1.0`. */
export function isSameData(one: Value | undefined, other: Value | undefined): boolean {
  if (one === other) return true
  if (Array.isArray(one)) return Array.isArray(other) && areSame(one, other, isSameData)
  if (one instanceof PHash) return other instanceof PHash && areSame(one.entries(), other.entries(), isSameData)
  return one instanceof PFloat && other instanceof PFloat && Object.is(one.value, other.value)
}
