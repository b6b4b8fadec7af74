import { RichValue, type Value } from '../values/value.ts'
import { Interval } from './interval.ts'
import { parseIntervals } from './range-syntax.ts'
import { SemVer } from './semver.ts'

/** A set of versions, written as in npm. Ranges that admit the same versions are equal, whatever their text. */
export class SemVerRange extends RichValue {
  /** Those that touch are joined. Never empty. */
  readonly intervals: readonly Interval[]

  constructor(
    intervals: readonly Interval[],
    private readonly text?: string,
  ) {
    super()
    this.intervals = intervals.length === 0 ? [Interval.of('<', SemVer.MIN)] : joinIntervals(intervals)
  }

  static parse(text: string): SemVerRange {
    return new SemVerRange(parseIntervals(text), /^(?:\s*\|\|\s*)*$/.test(text) ? '*' : text)
  }

  static between(min: SemVer, max: SemVer, excludeMax: boolean): SemVerRange {
    const interval = Interval.between({ version: min, excluded: false }, { version: max, excluded: excludeMax })
    // Puppet writes the two ends the wrong way round.
    return new SemVerRange(interval ? [interval] : [], excludeMax ? `>=${max} <${min}` : `${max} - ${min}`)
  }

  static exactly(version: SemVer): SemVerRange {
    return SemVerRange.between(version, version, false)
  }

  includes(version: SemVer): boolean {
    return this.intervals.some((interval) => interval.includes(version))
  }

  /** As `=~`, `in` and `case` ask: a string counts if it is a version. */
  matches(value: Value): boolean {
    const version = typeof value === 'string' ? SemVer.tryParse(value) : value
    return version instanceof SemVer && this.includes(version)
  }

  /** Whether each interval of `other` lies inside one of this range's. */
  covers(other: SemVerRange): boolean {
    return other.intervals.every((inner) =>
      this.intervals.some(({ lower, upper }) => {
        const room = upper.version.compareTo(inner.upper.version)
        const fitsAbove = room > 0 || (room === 0 && (!upper.excluded || inner.upper.excluded))
        return fitsAbove && lower.version.compareTo(inner.lower.version) <= 0
      }),
    )
  }

  /** One range for both, if they overlap or one ends where the other begins. */
  merge(other: SemVerRange): SemVerRange | undefined {
    const [mine, theirs, ...rest] = [...this.intervals, ...other.intervals]
    if (mine === undefined || theirs === undefined || rest.length > 0) return undefined
    const leadsInto = (a: Interval, { lower }: Interval): boolean =>
      a.includes(lower.version) || (a.upper.excluded && a.upper.version.equals(lower.version))
    const union = leadsInto(mine, theirs) || leadsInto(theirs, mine) ? mine.union(theirs) : undefined
    return union && SemVerRange.between(union.lower.version, union.upper.version, union.upper.excluded)
  }

  /** The normal form, made of comparators alone. */
  inspect(): string {
    return this.intervals.join(' || ').replace(/<0\.0\.0-(?![\w-])/g, '<0.0.0')
  }

  hashKey(): string {
    return `range:${this.intervals.join(' || ')}`
  }

  toString(): string {
    return this.text ?? this.inspect()
  }
}

/** Each interval, from the last, absorbs the earlier ones that it touches, until none do. */
function joinIntervals(intervals: readonly Interval[]): readonly Interval[] {
  const joined: Interval[] = []
  let waiting = [...new Map(intervals.map((interval) => [interval.toString(), interval])).values()]
  for (let last = waiting.pop(); last !== undefined; last = waiting.pop()) {
    let grown = last
    waiting = waiting.filter((interval) => {
      const union = grown.union(interval)
      if (union) grown = union
      return union === undefined
    })
    joined.unshift(grown)
  }
  return joined.length === intervals.length ? joined : joinIntervals(joined)
}
