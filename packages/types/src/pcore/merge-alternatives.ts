import { ANY } from './basic.ts'
import { NotUndefType, variantOf } from './choices.ts'
import { FloatType, IntegerType, type NumericType } from './numeric.ts'
import { SemVerType } from './semver.ts'
import { EnumType, listedStrings, PatternType } from './strings.ts'
import { TimespanType, TimestampType } from './time.ts'
import type { PType } from './type.ts'

/**
 * Joins the alternatives of a Variant that are of one kind. The order shows in Puppet's messages:
 * joined strings go last, and joined ranges first.
 */
export function mergeAlternatives(alternatives: readonly PType[]): readonly PType[] {
  let types = alternatives
  const merge = <T extends PType>(group: T[], place: 'first' | 'last', join: (group: T[]) => PType[]): void => {
    if (group.length < 2) return
    const joined = new Set<PType>(group)
    const others = types.filter((type) => !joined.has(type))
    types = place === 'first' ? [...join(group), ...others] : [...others, ...join(group)]
  }
  const all = <T extends PType>(kind: new () => T): T[] => types.filter((type): type is T => type instanceof kind)
  const lists = (ignoresCase: boolean): PType[] =>
    types.filter(
      (type) => listedStrings(type).length > 0 && (type instanceof EnumType && type.ignoresCase) === ignoresCase,
    )

  merge(all(NotUndefType), 'last', (group) => [
    new NotUndefType(variantOf(group.map(({ type }) => type ?? ANY)).normalize()),
  ])
  merge(lists(false), 'last', (group) => [new EnumType(group.flatMap(listedStrings))])
  merge(lists(true), 'last', (group) => {
    const values = group.flatMap(listedStrings).map((text) => text.toLowerCase())
    return [new EnumType(values, true)]
  })
  merge(all(PatternType), 'last', (group) => [new PatternType(group.flatMap((type) => type.patterns))])
  merge(all(SemVerType), 'first', (group) => [new SemVerType(group.flatMap((type) => type.ranges))])
  merge(all(IntegerType), 'first', (group) =>
    joinRanges(group, (a, b) => (overlap(a, b) || follows(a, b) || follows(b, a) ? a.union(b) : undefined)),
  )
  merge(all(FloatType), 'first', (group) => joinRanges(group, (a, b) => (overlap(a, b) ? a.union(b) : undefined)))
  merge(all(TimespanType), 'first', (group) => joinRanges(group, (a, b) => a.join(b)))
  merge(all(TimestampType), 'first', (group) => joinRanges(group, (a, b) => a.join(b)))
  return types
}

function overlap(a: NumericType, b: NumericType): boolean {
  return a.to >= b.from && b.to >= a.from
}

function follows(a: IntegerType, b: IntegerType): boolean {
  return a.to !== Infinity && b.from !== -Infinity && BigInt(a.to) + 1n === BigInt(b.from)
}

/** Works from the last range to the first, each taking in those that `join` accepts. */
export function joinRanges<T>(ranges: readonly T[], join: (a: T, b: T) => T | undefined): T[] {
  const joined: T[] = []
  let waiting = [...ranges]
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    let grown: T = next
    waiting = waiting.filter((other) => {
      const both = join(grown, other)
      grown = both ?? grown
      return both === undefined
    })
    joined.push(grown)
  }
  return joined
}
