import { PRegexp } from '../regexp/regexp.ts'
import { equals } from '../values/compare.ts'
import type { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'
import { PType } from './type.ts'

// URI types and parameterised Objects constrain parts by name, each with an option as in a `case` statement.

function matches(value: Value, option: Value): boolean {
  if (option instanceof PType) return option.isInstance(value)
  if (option instanceof PRegexp) return typeof value === 'string' && option.test(value)
  return equals(value, option)
}

/** Whether the parts of a value meet all `constraints`. */
export function meetsConstraints(constraints: PHash, partOf: (name: string) => Value | undefined): boolean {
  for (const [name, option] of constraints.entries()) {
    const part = partOf(String(name))
    if (part === undefined || !matches(part, option)) return false
  }
  return true
}

/** Whether `narrow` constrains all that `wide` does, and at least as much. */
export function impliesConstraints(narrow: PHash, wide: PHash): boolean {
  return wide.entries().every(([name, option]) => {
    const other = narrow.get(name)
    if (other === undefined) return false
    return (
      matches(other, option) || (option instanceof PType && other instanceof PType && option.isAssignableFrom(other))
    )
  })
}
