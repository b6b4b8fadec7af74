import { compareBytes } from '../values/compare.ts'
import { upcase } from '../values/text.ts'

const HYPHEN = 45
const DOT = 46
const ZERO = 48
const NINE = 57

/** Puppet's order of version strings: -1, 0 or 1. The first part that differs decides. */
export function compareVersions(first: string, second: string, ignoreTrailingZeroes = false): number {
  const a = ignoreTrailingZeroes ? withoutTrailingZeroes(first) : first
  const b = ignoreTrailingZeroes ? withoutTrailingZeroes(second) : second
  for (let start = 0; start < a.length && start < b.length; ) {
    const part = a.slice(start, endOfPart(a, start))
    const other = b.slice(start, endOfPart(b, start))
    if (part !== other) return compareParts(part, other)
    start += part.length
  }
  return compareBytes(a, b)
}

/** A part is a dot, a hyphen, a run of digits, or a run of anything else. */
function endOfPart(version: string, start: number): number {
  const kind = kindOf(version.charCodeAt(start))
  let end = start + 1
  while (kind !== 'separator' && end < version.length && kindOf(version.charCodeAt(end)) === kind) end++
  return end
}

function kindOf(code: number): 'separator' | 'digit' | 'other' {
  if (code === HYPHEN || code === DOT) return 'separator'
  return code >= ZERO && code <= NINE ? 'digit' : 'other'
}

function isPlainNumber(part: string): boolean {
  return part.charCodeAt(0) > ZERO && part.charCodeAt(0) <= NINE
}

function compareParts(a: string, b: string): number {
  if (a === '-' || b === '-') return a === '-' ? -1 : 1
  if (a === '.' || b === '.') return a === '.' ? -1 : 1
  // Numbers with a leading zero compare as text.
  if (!isPlainNumber(a) || !isPlainNumber(b)) return compareBytes(upcase(a), upcase(b))
  return a.length === b.length ? compareBytes(a, b) : Math.sign(a.length - b.length)
}

/** Drops zeroes and dots before the first hyphen. As in Puppet, that makes `1.10` the same as `1.1`. */
function withoutTrailingZeroes(version: string): string {
  return version.replace(/-+$/, '').replace(/^[^-]*/, (release) => release.replace(/[.0]+$/, ''))
}
