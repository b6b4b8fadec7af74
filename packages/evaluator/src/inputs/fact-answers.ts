import { exactText, PHash, type Value } from '@pupcat/types'
import type { FactQuestion } from './fact-reads.ts'
import { isRefusedAtTop } from './top-variables.ts'

/** A text that is good only for comparing. It holds the facts' values, so digest it before it is stored. */
export function factAnswers(facts: PHash, questions: readonly FactQuestion[]): string {
  // Any node fails on a fact with such a name, whether it reads it or not.
  const refused = facts.keys().filter((name) => isRefusedAtTop(String(name)))
  return [exactText(refused), ...questions.map((question) => answer(facts, question))].join('\n')
}

function answer(facts: PHash, { aspect, path }: FactQuestion): string {
  let value: Value | undefined = facts
  for (const [depth, key] of path.entries()) {
    if (!(value instanceof PHash)) return `no hash at ${depth}`
    value = value.get(key)
  }
  if (value === undefined) return 'missing'
  if (aspect === 'kind') return value instanceof PHash ? 'hash' : 'no hash'
  return aspect === 'names' && value instanceof PHash ? `names ${exactText(value.keys())}` : exactText(value)
}
