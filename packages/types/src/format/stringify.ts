import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'

/** What `"${value}"` gives. */
export function stringify(value: Value): string {
  if (typeof value === 'string') return value
  if (value === null) return ''
  if (Array.isArray(value)) return `[${value.map(stringify).join(', ')}]`
  if (!(value instanceof PHash)) return value.toString()
  const entries: string[] = []
  value.forEach((item, key) => {
    entries.push(`${stringify(key)} => ${stringify(item)}`)
  })
  return `{${entries.join(', ')}}`
}
