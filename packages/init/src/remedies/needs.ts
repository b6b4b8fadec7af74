import { splitKey } from '@pupcat/hiera'
import { type Need, PHash, Sensitive, UnmetNeedError, type Value } from '@pupcat/types'
import type { Setting } from '../draft/draft.ts'
import { isData, valueFor } from './shapes.ts'
import { type Remedy, reasonForKey, type Situation, whereOf } from './situation.ts'
import { retyped, suspectsOf } from './suspects.ts'

/** Values for the Hiera keys that the repository lacks, and values of the right type for earlier guesses. */
export function needRemedies(situation: Situation): Remedy[] {
  const { error } = situation
  if (!(error instanceof UnmetNeedError)) return []
  const remedies = error.needs.map((need) => settingsFor(need, situation)).filter((remedy) => remedy.length > 0)
  // A lookup needs any one of its keys, and a class all of its parameters.
  return error.code === 'LOOKUP_NOT_FOUND' || remedies.length === 0 ? remedies.reverse() : [remedies.flat()]
}

function settingsFor({ key, type, found }: Need, situation: Situation): Setting[] {
  const where = whereOf(situation)
  if (found === undefined) {
    if (key === undefined) return []
    const model = situation.hierarchy.dataWith(key)?.value
    return hieraValue(['hiera'], key, valueFor(key, type, model), reasonForKey(key, situation))
  }
  const origin = suspectsOf(situation).find(({ value }) => value !== undefined && value === found)
  if (origin && type) return retyped(origin, type, situation)
  const isPlaceholder = typeof found === 'string' && found.startsWith('eyaml-placeholder-')
  if (key === undefined || !(isPlaceholder || found === '')) return []
  const cause = isPlaceholder ? 'It is encrypted, and its placeholder' : 'Its value is empty here, which'
  return hieraValue(
    ['nodes', situation.node, 'hiera'],
    key,
    valueFor(key, type),
    `${cause} does not fit the type at ${where}.`,
  )
}

function hieraValue(section: readonly string[], key: string, value: Value | undefined, reason: string): Setting[] {
  const path = (splitKey(key) ?? [key]).map(String)
  const isSensitive = value instanceof Sensitive && path.length === 1
  const plain = isSensitive ? value.value : value
  if (plain === undefined || !isData(plain)) return []
  const conversion = { keys: [...section, 'lookup_options', key], value: PHash.of({ convert_to: 'Sensitive' }) }
  return [{ keys: [...section, ...path], value: plain, reason, isGuess: true }, ...(isSensitive ? [conversion] : [])]
}
