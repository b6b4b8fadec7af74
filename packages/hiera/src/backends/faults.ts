import { YamlSymbol } from '@pupcat/loader'
import { isNumeric, labelOf, PHash, stringify, type Value } from '@pupcat/types'

/** The first symbol that `accepts` refuses, or key that is neither a string nor a number. */
export function findFault(
  value: Value,
  accepts?: (symbol: YamlSymbol) => boolean,
): { what: string; path: Value[] } | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (value instanceof YamlSymbol)
    return accepts?.(value) ? undefined : { what: "Runtime[ruby, 'Symbol'], a Ruby symbol", path: [] }
  if (!Array.isArray(value) && !(value instanceof PHash)) return undefined
  for (const [key, item] of value.entries()) {
    const isKey = typeof key === 'string' || isNumeric(key)
    const fault = isKey
      ? findFault(item, accepts)
      : { what: `a Hash with ${labelOf(key)} as a key (${stringify(key)})`, path: [] }
    if (fault) return { what: fault.what, path: [key, ...fault.path] }
  }
  return undefined
}
