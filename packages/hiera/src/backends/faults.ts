import { YamlSymbol } from '@pupcat/loader'
import { isNumeric, labelOf, PHash, stringify, type Value } from '@pupcat/types'

/** The first thing that Puppet has no value for: a symbol, or a key that is neither a string nor a number. */
export function findFault(value: Value): { what: string; path: Value[] } | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (value instanceof YamlSymbol) return { what: 'a Ruby symbol', path: [] }
  if (!Array.isArray(value) && !(value instanceof PHash)) return undefined
  for (const [key, item] of value.entries()) {
    const isKey = typeof key === 'string' || isNumeric(key)
    const fault = isKey
      ? findFault(item)
      : { what: `a Hash with ${labelOf(key)} as a key (${stringify(key)})`, path: [] }
    if (fault) return { what: fault.what, path: [key, ...fault.path] }
  }
  return undefined
}
