import { YamlSymbol } from '@pupcat/loader'
import { DEFAULT, PHash, type Value } from '@pupcat/types'

/** `:undef` and `:default` in YAML are Puppet's own spellings of two values, so data may hold them. */
export function isPuppetSymbol({ name }: YamlSymbol): boolean {
  return name === 'undef' || name === 'default'
}

/** They stay symbols until a search ends, because `:undef` is not `null` to a merge or an interpolation. */
export function withoutSymbols(value: Value): Value {
  if (value instanceof YamlSymbol) return value.name === 'undef' ? null : DEFAULT
  if (Array.isArray(value)) return value.map(withoutSymbols)
  return value instanceof PHash ? value.mapObjects(withoutSymbols) : value
}
