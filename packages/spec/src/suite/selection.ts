import { PHash, type Value } from '@pupcat/types'
import type { Picks } from '../files/find-specs.ts'
import { type Declaration, fullDescription, type PlannedExample } from './plan.ts'
import type { SuiteSetup } from './setup.ts'

const [WANTED, RULED_OUT] = ['w', 'r']
const KEYWORDS: ReadonlyMap<string, Value> = new Map([
  ['true', true],
  ['false', false],
  ['nil', null],
])

/** As in RSpec, a description wins over lines, and a line over tags. */
export function selectExamples(file: string, planned: readonly PlannedExample[], setup: SuiteSetup): PlannedExample[] {
  const possible = planned.filter(({ verdict }) => verdict !== RULED_OUT)
  const picks = setup.picks.get(file)
  if (setup.examples.length > 0) return possible.filter((example) => isDescribed(example, setup.examples))
  return picks ? picked(file, possible, picks) : possible.filter(({ verdict }) => verdict === WANTED)
}

/** The conditions that `--tag` includes and excludes by. */
export function tagFilters(tags: readonly string[]): [included: PHash, excluded: PHash] {
  const filters: [PHash, PHash] = [new PHash(), new PHash()]
  for (const tag of tags) {
    const [, negation, name = '', value = 'true'] = /^(~?)@?([^:]*)(?:::?(.*))?$/s.exec(tag) ?? []
    filters[negation ? 1 : 0].set(name, KEYWORDS.has(value) ? (KEYWORDS.get(value) ?? null) : value)
  }
  return filters
}

function isDescribed(example: PlannedExample, wanted: readonly (string | RegExp)[]): boolean {
  const text = fullDescription(example, example.description ?? '')
  return wanted.some((part) => (typeof part === 'string' ? text.includes(part) : text.search(part) >= 0))
}

/** A line stands for the nearest example or group that starts at it or before it. */
function picked(file: string, examples: readonly PlannedExample[], { lines, ids }: Picks): PlannedExample[] {
  const linesOf = (example: PlannedExample): number[] =>
    [example, ...example.groups].filter(({ path }: Declaration) => path === file).map(({ line }) => line)
  const starts = [...new Set(examples.flatMap(linesOf))].sort((a, b) => a - b)
  const wanted = new Set(lines.map((line) => starts.findLast((start) => start <= line)))
  return examples.filter(
    (example) =>
      linesOf(example).some((line) => wanted.has(line)) || ids.some((id) => `${example.id}:`.startsWith(`${id}:`)),
  )
}
