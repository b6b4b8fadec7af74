import { PRegexp } from '@pupcat/types'
import { matchesPattern } from '../config/ignore-rule.ts'

export function isRegexp(name: string): boolean {
  return /^\/.+\/$/s.test(name)
}

/** No name of a node or class has a `*` or a slash. */
export function isPattern(name: string): boolean {
  return name.includes('*') || isRegexp(name)
}

/** The `names` that a name, a pattern with `*` or a `/regex/` stands for. */
export function namesLike(pattern: string, names: readonly string[]): string[] {
  const regexp = isRegexp(pattern) ? new PRegexp(pattern.slice(1, -1)) : undefined
  regexp?.validate()
  return names.filter((name) => (regexp ? regexp.test(name) : matchesPattern(pattern, name)))
}
