import { Binary, PRegexp, SemVer, SemVerRange, TimeValue, type Value } from '@pupcat/types'

/** The text that a function of Puppet's old API sees in place of a value, for the types that it predates. */
export function legacyText(value: Value): string | undefined {
  if (value instanceof PRegexp) return value.inspect()
  const isText =
    value instanceof SemVer || value instanceof SemVerRange || value instanceof Binary || value instanceof TimeValue
  return isText ? value.toString() : undefined
}
