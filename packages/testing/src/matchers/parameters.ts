import { Deferred, Reference, type Resource, RichValue, Sensitive, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { absent, entriesOf, matchesValue } from './match-value.ts'
import type { ExpectedParameters } from './types.ts'

const RELATIONSHIPS = new Set(['before', 'notify', 'require', 'subscribe'])
const DIFF_OPTIONS = { omitAnnotationLines: true, expand: false, contextLines: 4 }

export type Parameters = Resource['parameters']

/** The names of the parameters that are not as expected. */
export function mismatches(
  state: MatcherState,
  expected: ExpectedParameters,
  actual: Parameters,
  exact = false,
): string[] {
  const wrong = Object.entries(expected).filter(([name, wanted]) => {
    const found = own(actual, name)
    return !matchesValue(state, wanted, found) && !(RELATIONSHIPS.has(name) && isSameSet(state, wanted, found))
  })
  const extra = exact ? Object.keys(actual).filter((name) => !Object.hasOwn(expected, name)) : []
  return [...wrong.map(([name]) => name), ...extra]
}

/** To an agent, one reference is the same as a list of one, and their order means nothing. */
function isSameSet(state: MatcherState, expected: unknown, actual: unknown): boolean {
  const [wanted = [], found = []] = [expected, actual ?? []].map((value) => [value].flat(Number.POSITIVE_INFINITY))
  return (
    (matchesValue(state, expected, found) && found.length > 0) ||
    (wanted.every((item) => found.some((other) => matchesValue(state, item, other))) &&
      found.every((other) => wanted.some((item) => matchesValue(state, item, other))))
  )
}

/** A diff of one parameter. It shows no Sensitive value, from either side. */
export function describeMismatch(
  state: MatcherState,
  name: string,
  expected: ExpectedParameters,
  actual: Parameters,
): string {
  const [wanted, found] = [own(expected, name), own(actual, name)]
  const text = (value: unknown): string => {
    if (value === undefined || value === absent) return '(absent)'
    if (typeof value === 'string' && value.includes('\n')) return value.replaceAll('\r', '\\r')
    return state.utils.stringify(value, 20, { printBasicPrototype: false, maxWidth: Infinity, maxLength: Infinity })
  }
  const [before, after] = [text(shown(state, wanted, found)), text(shown(state, found, undefined))]
  if (before === after) return `${name}: the Sensitive values differ`
  const unclaimed = Object.keys(actual).filter((other) => !Object.hasOwn(expected, other))
  const slip = found === undefined ? testSupport.nearest(name, unclaimed) : undefined
  const isUnwrapped = found instanceof Sensitive && !(wanted instanceof Sensitive) && (wanted ?? absent) !== absent
  const advice = slip ? ` (did you mean '${slip}'?)` : isUnwrapped ? ' (match it with new Sensitive(...))' : ''
  return `${name}:${advice}\n${state.utils.diff(before, after, DIFF_OPTIONS)}`
}

/** `value` without secrets, and with `actual`'s parts in place of those that match, so that the diff leaves them out. */
function shown(state: MatcherState, value: unknown, actual: unknown): unknown {
  if (actual !== undefined && matchesValue(state, value, actual)) return shown(state, actual, undefined)
  if (value instanceof Sensitive || value instanceof Reference) return String(value)
  if (value instanceof Deferred) return { Deferred: value.name, args: shown(state, value.args, Object(actual).args) }
  if (value instanceof RichValue) return { [value.type]: shown(state, value.value, undefined) }
  if (Array.isArray(value))
    return value.map((item, at) => shown(state, item, Array.isArray(actual) ? actual[at] : undefined))
  const found = new Map(entriesOf(actual))
  const entries = entriesOf(value)
    ?.filter(([, item]) => item !== absent)
    .map(([key, item]) => [shown(state, key, undefined), shown(state, item, found.get(key))] as const)
  if (!entries) return value
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries)
}

function own(parameters: ExpectedParameters, name: string): unknown {
  return Object.hasOwn(parameters, name) ? parameters[name] : undefined
}
