import type { UnsentFacts } from '@pupcat/evaluator'
import type { PHash, Value } from '@pupcat/types'
import { legacySuccessors } from './legacy-successors.ts'
import type { PresetOptions } from './options.ts'

/**
 * Takes the legacy facts out of `facts` if the option says so, and gives those that the compile should know of.
 * `kept` are the names that somebody set on purpose.
 */
export function applyLegacyOption(
  facts: PHash,
  option: PresetOptions['legacyFacts'] | 'once',
  kept: Iterable<Value> = [],
): UnsentFacts | undefined {
  if (option === undefined || option === true) return undefined
  const successors = legacySuccessors(facts)
  for (const name of kept) successors.delete(String(name))
  if (option === 'warn') return { successors, warns: 'everywhere' }
  if (option === 'once')
    return { successors: new Map([...successors].filter(([name]) => facts.has(name))), warns: 'once' }
  for (const name of successors.keys()) facts.delete(name)
  return { successors, warns: 'never' }
}
