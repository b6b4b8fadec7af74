import type { Prepared } from '@pupcat/compiler'
import { Source } from '@pupcat/diagnostics'
import { type FactQuestion, factAnswers } from '@pupcat/evaluator'
import { exactText, PHash, RichValue } from '@pupcat/types'

/**
 * All that a node was handed, as a text that is good only for comparing: of its facts what it asked, and every other
 * field of its request in full. It holds values, so digest it before it is stored.
 */
export function requestText({ request, warnings }: Prepared, questions: readonly FactQuestion[]): string {
  // A record holds the clock, the seed and the exports apart, and only if the node used them.
  const { facts, now: _now, seed: _seed, exported: _exported, observe: _observe, ...rest } = request
  const given = Object.entries(rest).filter(([, value]) => value !== undefined)
  return JSON.stringify([warnings, given], asPlainData) + factAnswers(facts, questions)
}

/** A stub shows by its name alone, as what it does follows from the settings. */
function asPlainData(_key: string, value: unknown): unknown {
  if (value instanceof PHash || value instanceof RichValue) return exactText(value)
  if (value instanceof Source) return [value.file, value.text]
  if (value instanceof Map || value instanceof Set) return [...value]
  return typeof value === 'bigint' ? `${value}n` : value
}
