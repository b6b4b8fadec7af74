import { PHash } from './hash.ts'
import { Sensitive, type Value } from './value.ts'

/** Copies arrays and hashes at every depth, also inside a Sensitive. Other values never change, and are shared. */
export function deepCopy<T extends Value>(value: T): T
export function deepCopy(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) {
    const copy = value.slice()
    for (let index = 0; index < copy.length; index++) {
      const item = copy[index]
      if (typeof item === 'object') copy[index] = deepCopy(item)
    }
    return copy
  }
  if (value instanceof PHash) return value.mapObjects(deepCopy)
  return value instanceof Sensitive && typeof value.value === 'object' ? new Sensitive(deepCopy(value.value)) : value
}
