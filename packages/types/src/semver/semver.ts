import { badValue } from '../values/errors.ts'
import { type Integer, integerOf } from '../values/numbers.ts'
import { hashKeyOf, RichValue } from '../values/value.ts'

type Identifier = Integer | string

const NUMBER = '(0|[1-9]\\d*)'
const IDENTIFIERS = '([0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*)'
export const QUALIFIER_PATTERN: string = `(?:-${IDENTIFIERS})?(?:\\+${IDENTIFIERS})?`
export const VERSION_PATTERN: string = `${NUMBER}\\.${NUMBER}\\.${NUMBER}${QUALIFIER_PATTERN}`
const VERSION = new RegExp(`^${VERSION_PATTERN}\\n?$`)

/** A semantic version. Build metadata counts for equality, but not for order. */
export class SemVer extends RichValue {
  /** Below every version, prereleases included. */
  static readonly MIN: SemVer = new SemVer(0, 0, 0, [])
  static readonly MAX: SemVer = new SemVer(Number.POSITIVE_INFINITY, 0, 0)

  constructor(
    readonly major: Integer,
    readonly minor: Integer,
    readonly patch: Integer,
    readonly prerelease: readonly Identifier[] | null = null,
    readonly build: string | null = null,
  ) {
    super()
  }

  static parse(text: string): SemVer {
    const found = VERSION.exec(text)
    if (!found) throw badValue(`Unable to parse '${text}' as a semantic version identifier`)
    const [major = 0, minor = 0, patch = 0] = found.slice(1, 4).map((digits) => integerOf(BigInt(digits)))
    return new SemVer(major, minor, patch, parsePrerelease(found[4]), found[5])
  }

  static tryParse(text: string): SemVer | undefined {
    const found = VERSION.exec(text)
    return found && !found[4]?.split('.').some(hasLeadingZero) ? SemVer.parse(text) : undefined
  }

  get isStable(): boolean {
    return !this.prerelease?.length
  }

  /** The order of the three numbers alone. */
  compareRelease(other: SemVer): number {
    return order(this.major, other.major) || order(this.minor, other.minor) || order(this.patch, other.patch)
  }

  compareTo(other: SemVer): number {
    return this.compareRelease(other) || comparePrereleases(this.prerelease, other.prerelease)
  }

  equals(other: SemVer): boolean {
    return this.compareTo(other) === 0 && this.build === other.build
  }

  hashKey(): string {
    return `semver:${this}:${hashKeyOf([...(this.prerelease ?? [])])}`
  }

  toString(): string {
    const prerelease = this.prerelease === null ? '' : `-${this.prerelease.join('.')}`
    return `${this.major}.${this.minor}.${this.patch}${prerelease}${this.build === null ? '' : `+${this.build}`}`
  }
}

export function parsePrerelease(text: string | undefined): Identifier[] | null {
  if (text === undefined) return null
  return text.split('.').map((part) => {
    if (hasLeadingZero(part)) throw badValue('Numeric pre-release identifiers MUST NOT contain leading zeroes')
    return /^\d+$/.test(part) ? integerOf(BigInt(part)) : part
  })
}

function hasLeadingZero(identifier: string): boolean {
  return /^0\d+$/.test(identifier)
}

/** Numbers come before words. */
function order(a: Identifier, b: Identifier): number {
  if ((typeof a === 'string') !== (typeof b === 'string')) return typeof a === 'string' ? 1 : -1
  return a < b ? -1 : a > b ? 1 : 0
}

function comparePrereleases(a: readonly Identifier[] | null, b: readonly Identifier[] | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  for (const [index, mine] of a.entries()) {
    const theirs = b[index]
    const result = theirs === undefined ? 1 : order(mine, theirs)
    if (result !== 0) return result
  }
  return Math.sign(a.length - b.length)
}
