import { type Integer, integerOf } from '../values/numbers.ts'
import { SemVer } from './semver.ts'

export interface Comparator {
  /** Empty for exactly that version. */
  readonly operator: '' | '<' | '<=' | '>' | '>='
  readonly version: SemVer
}

/** One end of an interval. */
export interface Bound {
  readonly version: SemVer
  readonly excluded: boolean
}

export function successor(number: Integer): Integer {
  return number === Number.POSITIVE_INFINITY ? number : integerOf(BigInt(number) + 1n)
}

/** Versions without a gap: all of them, or those that one comparator admits, or a lower and an upper one. */
export class Interval {
  readonly lower: Bound
  readonly upper: Bound

  constructor(private readonly comparators: readonly Comparator[]) {
    this.lower = boundOf(comparators[0], '>', SemVer.MIN)
    this.upper = boundOf(comparators.at(-1), '<', SemVer.MAX)
  }

  static of(operator: Comparator['operator'], version: SemVer): Interval {
    return new Interval([{ operator, version }])
  }

  static between(lower: Bound, upper: Bound): Interval | undefined {
    const above = Interval.of(lower.excluded ? '>' : '>=', lower.version)
    return above.intersection(Interval.of(upper.excluded ? '<' : '<=', upper.version))
  }

  /** By order alone. */
  spans(version: SemVer): boolean {
    return this.comparators.every((comparator) => satisfies(version, comparator))
  }

  /** A prerelease is admitted only where a bound names a prerelease of the same version. */
  includes(version: SemVer): boolean {
    if (!this.spans(version)) return false
    if (version.isStable || this.comparators.length === 0) return true
    return this.comparators.some((bound) => !bound.version.isStable && bound.version.compareRelease(version) === 0)
  }

  intersection(other: Interval): Interval | undefined {
    if (this.comparators.length === 0) return other
    for (const [above, below] of [
      [this.lower, other.upper],
      [other.lower, this.upper],
    ] as const) {
      const order = above.version.compareTo(below.version)
      if (order > 0 || (order === 0 && (above.excluded || below.excluded))) return undefined
      if (order === 0) return Interval.of('', above.version)
    }
    const from = isTighter(this.lower, other.lower, 1) ? this : other
    const to = isTighter(this.upper, other.upper, -1) ? this : other
    if (!to.upper.excluded && to.upper.version.equals(SemVer.MAX)) return from
    if (!from.lower.excluded && from.lower.version.equals(SemVer.MIN)) return to
    return new Interval([...from.comparators.slice(0, 1), ...to.comparators.slice(-1)])
  }

  /** Undefined when there is a gap between the two. */
  union(other: Interval): Interval | undefined {
    if (this.comparators.length === 0) return this
    if (this.spans(other.lower.version) || other.spans(this.lower.version)) {
      const lower = isTighter(this.lower, other.lower, 1) ? other.lower : this.lower
      return Interval.between(lower, isTighter(this.upper, other.upper, -1) ? other.upper : this.upper)
    }
    if (adjoins(this.upper, other.lower)) return Interval.between(this.lower, other.upper)
    return adjoins(other.upper, this.lower) ? Interval.between(other.lower, this.upper) : undefined
  }

  toString(): string {
    if (this.comparators.length === 0) return '*'
    return this.comparators.map(({ operator, version }) => `${operator}${version}`).join(' ')
  }
}

function boundOf(comparator: Comparator | undefined, side: '<' | '>', unbounded: SemVer): Bound {
  if (comparator === undefined || !(comparator.operator || side).startsWith(side)) {
    return { version: unbounded, excluded: false }
  }
  return { version: comparator.version, excluded: comparator.operator === side }
}

/** `inward` is 1 for lower bounds and -1 for upper ones. */
function isTighter(a: Bound, b: Bound, inward: number): boolean {
  const order = a.version.compareTo(b.version) * inward
  return order > 0 || (order === 0 && a.excluded)
}

function adjoins(upper: Bound, lower: Bound): boolean {
  const { major, minor, patch } = upper.version
  const next = upper.excluded ? upper.version : new SemVer(major, minor, successor(patch))
  return !lower.excluded && next.equals(lower.version)
}

function satisfies(version: SemVer, { operator, version: bound }: Comparator): boolean {
  if (operator === '') return version.equals(bound)
  const order = version.compareTo(bound)
  return order === 0 ? operator.endsWith('=') : operator.startsWith(order < 0 ? '<' : '>')
}
