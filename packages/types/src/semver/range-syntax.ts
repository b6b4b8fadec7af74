import { rubySplit } from '../regexp/split.ts'
import { badValue } from '../values/errors.ts'
import { type Integer, integerOf } from '../values/numbers.ts'
import { Interval, successor } from './interval.ts'
import { parsePrerelease, QUALIFIER_PATTERN, SemVer } from './semver.ts'

const PART = '([xX*]|0|[1-9]\\d*)'
const PARTIAL = new RegExp(`^${PART}(?:\\.${PART}(?:\\.${PART}${QUALIFIER_PATTERN})?)?$`)

/** A version that may stop early or hold wildcards. */
interface PartialVersion {
  /** The numbers before the first that is missing or a wildcard. */
  readonly fixed: Integer[]
  /** With zero for each of those. */
  readonly version: SemVer
}

/** The alternatives of a range in npm's syntax. One that nothing can satisfy is left out. */
export function parseIntervals(text: string): Interval[] {
  const alternatives = text.replace(/([><=~^])(?:\s+|v)/g, '$1').split(/\s*\|\|\s*/)
  while (alternatives.at(-1) === '') alternatives.pop()
  if (alternatives.length === 0) return [new Interval([])]
  return alternatives.flatMap((alternative) => parseAlternative(alternative, text) ?? [])
}

function parseAlternative(alternative: string, text: string): Interval | undefined {
  const [, from, to] = /^(\S+)\s+-\s+(\S+)$/.exec(alternative) ?? []
  if (from !== undefined && to !== undefined) {
    const lower = { version: parsePartial(from, text).version, excluded: false }
    return Interval.between(lower, { version: parsePartial(to, text).version, excluded: false })
  }
  if (/^\s+\S/.test(alternative)) throw unparsable(text)
  const [first, ...rest] = rubySplit(alternative, null).map((term) => parseTerm(term, text))
  return rest.reduce<Interval | undefined>((common, interval) => common?.intersection(interval), first)
}

function unparsable(text: string): Error {
  return badValue(`Unparsable version range: "${text}"`)
}

function parsePartial(partial: string, text: string): PartialVersion {
  const found = PARTIAL.exec(partial)
  if (!found) throw unparsable(text)
  const numbers = found.slice(1, 4).map((part) => (/\d/.test(part) ? integerOf(BigInt(part)) : undefined))
  const fixed: Integer[] = []
  for (const number of numbers) {
    if (number === undefined) break
    fixed.push(number)
  }
  const [major = 0, minor = 0, patch = 0] = numbers
  return { fixed, version: new SemVer(major, minor, patch, parsePrerelease(found[4]), found[5]) }
}

function parseTerm(term: string, text: string): Interval {
  const operator = /^(?:[<>~]=|~>|[<>=~^])?/.exec(term)?.[0] ?? ''
  const { fixed, version } = parsePartial(term.slice(operator.length), text)
  if (operator === '>=' || operator === '<') return Interval.of(operator, version)
  const [major, minor] = fixed
  if (major === undefined) return operator === '>' ? Interval.of('<', SemVer.MIN) : new Interval([])
  const isComplete = fixed.length === 3
  const keepsMinor = minor !== undefined && (operator !== '^' || major === 0)
  const beyond = keepsMinor ? new SemVer(major, successor(minor), 0) : new SemVer(successor(major), 0, 0)
  if (operator === '>') return isComplete ? Interval.of('>', version) : Interval.of('>=', beyond)
  if (operator === '<=') return isComplete ? Interval.of('<=', version) : Interval.of('<', beyond)
  if (isComplete && (operator === '' || operator === '=')) return Interval.of('', version)
  const keepsQualifiers = isComplete && (keepsMinor || !version.isStable)
  return new Interval([
    { operator: '>=', version: keepsQualifiers ? version : new SemVer(major, minor ?? 0, fixed[2] ?? 0) },
    { operator: '<', version: beyond },
  ])
}
