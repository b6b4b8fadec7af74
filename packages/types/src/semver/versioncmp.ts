import { compareBytes } from '../values/compare.ts'
import { upcase } from '../values/text.ts'

const PARTS = /[-.]|\d+|[^-.\d]+/g
const PLAIN_NUMBER = /^[1-9]/

/** Puppet's order of version strings: -1, 0 or 1. The first part that differs decides. */
export function compareVersions(first: string, second: string, ignoreTrailingZeroes = false): number {
  const a = ignoreTrailingZeroes ? withoutTrailingZeroes(first) : first
  const b = ignoreTrailingZeroes ? withoutTrailingZeroes(second) : second
  const others = b.match(PARTS) ?? []
  let index = 0
  for (const part of a.match(PARTS) ?? []) {
    const other = others[index++]
    if (other === undefined) break
    if (part !== other) return compareParts(part, other)
  }
  return compareBytes(a, b)
}

function compareParts(a: string, b: string): number {
  for (const separator of '-.') {
    if (a === separator) return -1
    if (b === separator) return 1
  }
  // Numbers with a leading zero compare as text.
  if (PLAIN_NUMBER.test(a) && PLAIN_NUMBER.test(b) && a.length !== b.length) return Math.sign(a.length - b.length)
  return compareBytes(upcase(a), upcase(b))
}

/** Drops zeroes and dots before the first hyphen. As in Puppet, that makes `1.10` the same as `1.1`. */
function withoutTrailingZeroes(version: string): string {
  return version.replace(/-+$/, '').replace(/^[^-]*/, (release) => release.replace(/[.0]+$/, ''))
}
