import { type Limits, limitError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'

/** A value that holds one collection many times over is small in memory, until something copies or prints it. */
export function checkExpandedSize(value: Value, limits: Limits): void {
  if (remaining(value, limits.valueSize) < 0) throw limitError(limits, 'valueSize', 'A value has too many elements')
}

function remaining(value: Value, budget: number): number {
  if (typeof value !== 'object') return budget - 1
  let left = budget - 1
  if (Array.isArray(value)) {
    for (const item of value) if (left >= 0) left = remaining(item, left)
  } else if (value instanceof PHash) {
    for (const item of value.values()) if (left >= 0) left = remaining(item, left)
  }
  return left
}
