import { TIMED_OUT, TimeLimit } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { PHash, PRegexp, rubyToString, type Value } from '@pupcat/types'
import type { ValuePair } from './compared.ts'
import { diffLines } from './lines.ts'
import { isSameData } from './same-data.ts'
import { isSensitiveData, type Secrets } from './secrets.ts'

/** The regex may come from the repository under test, and may backtrack without end. */
const MOST_SECONDS = 5

/** A line or a value that one side has and the other lacks. Undefined for a difference that no regex may hide. */
type Difference = string | undefined

/** Decides the ignore rules that have a regex. */
export class ValueMatcher {
  private readonly limit = new TimeLimit(MOST_SECONDS)

  /** Whether the regex matches each line or value that differs, on both sides. It sees no secret. */
  matches(source: string, { before, after }: ValuePair, secrets: Secrets): boolean {
    const texts = differences(before, after, secrets)
    if (texts.length === 0 || texts.includes(undefined)) return false
    const regexp = new PRegexp(source)
    const result = this.limit.run(() => texts.every((text) => regexp.test(text ?? '')))
    if (result !== TIMED_OUT) return result
    throw new PuppetError('BAD_CONFIG', `The regex /${source}/ of an ignore rule ran for over ${MOST_SECONDS} seconds`)
  }
}

function differences(before: Value | undefined, after: Value | undefined, secrets: Secrets): Difference[] {
  if (isSameData(before, after)) return []
  if (isSensitiveData(before) || isSensitiveData(after)) return [undefined]
  const alone = (data: Value | undefined): Difference[] => differences(undefined, data, secrets)
  let found: Difference[]
  if (before instanceof PHash && after instanceof PHash) {
    const keys = new Set([...before.keys(), ...after.keys()])
    found = [...keys].flatMap((key) => differences(before.get(key), after.get(key), secrets))
  } else if (Array.isArray(before) && Array.isArray(after)) {
    found =
      before.length === after.length
        ? before.flatMap((item, at) => differences(item, after[at], secrets))
        : [...lacking(before, after), ...lacking(after, before)].flatMap(alone)
  } else if (typeof before === 'string' && typeof after === 'string' && (before + after).includes('\n')) {
    const lines = diffLines(secrets.scrub(before), secrets.scrub(after))
    found = lines.filter((line) => /^[-+]/.test(line)).map((line) => line.slice(1))
  } else if (before !== undefined) found = [...alone(before), ...alone(after)]
  else if (Array.isArray(after) || after instanceof PHash) found = [...after.values()].flatMap(alone)
  else
    found = secrets
      .scrub(rubyToString(after ?? null))
      .replace(/\n$/, '')
      .split('\n')
  // Such as an order, or an empty list.
  return found.length > 0 ? found : [undefined]
}

function lacking(items: readonly Value[], others: readonly Value[]): Value[] {
  return items.filter((item) => !others.some((other) => isSameData(item, other)))
}
