import { type Problem, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Search } from './search.ts'
import type { StoredExport } from './stored.ts'
import { ExportTable } from './table.ts'

/** The clock and seed of a compile, on which what a node exports may depend. */
export interface Clock {
  readonly now: number | undefined
  readonly seed: number | undefined
}

/** What one compile showed of a node. */
export interface Survey {
  readonly node: string
  /** Undefined when it failed. */
  readonly exports: readonly StoredExport[] | undefined
  readonly searches: readonly Search[]
}

/** What the nodes of the fleet export. Plain data. */
export interface FleetExports {
  readonly resources: readonly StoredExport[]
  /** The nodes that never compiled, whose exports are therefore missing. */
  readonly failed: readonly string[]
  /** Why the resources cannot be used at all. */
  readonly problem?: Problem | undefined
}

/** Nodes to survey, and what they are to collect from. */
export interface Round {
  readonly nodes: readonly (Clock & { readonly node: string })[]
  readonly fleet: FleetExports
}

export const NO_EXPORTS: FleetExports = { resources: [], failed: [] }

const MAX_ROUNDS = 12

export function clockKey({ now, seed }: Clock): string {
  return `${now} ${seed}`
}

/**
 * Finds what a fleet exports once it has run often enough for nothing to change. All nodes of a round
 * see the round before, so the result does not depend on who compiles what, or in which order.
 * `known` are surveys that saw no exports. The caller does each round that this yields.
 */
export function* settle(
  nodes: readonly string[],
  clock: Clock,
  known: readonly Survey[],
): Generator<Round, FleetExports, readonly Survey[]> {
  const surveys = new Map(known.map((survey) => [survey.node, survey]))
  // Fix the time and the seed, or a node that exports a time or a random number would differ in every round.
  const now = clock.now ?? Date.now()
  const all = nodes.map((node, at) => ({ node, now, seed: clock.seed ?? at }))
  let due = all.filter(({ node }) => !surveys.has(node))
  let fleet = NO_EXPORTS
  for (let round = 0; ; round++) {
    for (const survey of due.length > 0 ? yield { nodes: due, fleet } : []) {
      // As in PuppetDB, a node that fails keeps what it exported last.
      surveys.set(survey.node, { ...survey, exports: survey.exports ?? surveys.get(survey.node)?.exports })
    }
    const resources = nodes.flatMap((node) => surveys.get(node)?.exports ?? [])
    const changed = difference(fleet.resources, resources)
    const sees = changeDetector(changed)
    fleet = { resources, failed: nodes.filter((node) => !surveys.get(node)?.exports) }
    due = all.filter(({ node }) => surveys.get(node)?.searches.some((search) => sees(node, search)))
    if (due.length === 0) return fleet
    if (round === MAX_ROUNDS) return { ...NO_EXPORTS, problem: unsettled(changed) }
  }
}

/** The resources that are in only one of the lists. */
function difference(before: readonly StoredExport[], after: readonly StoredExport[]): StoredExport[] {
  const only = new Map(before.map((resource) => [JSON.stringify(resource), resource]))
  for (const resource of after) {
    const key = JSON.stringify(resource)
    if (!only.delete(key)) only.set(key, resource)
  }
  return [...only.values()]
}

/** Tells whether a node's search finds a changed resource of another node. Most nodes share their searches. */
function changeDetector(changed: readonly StoredExport[]): (node: string, search: Search) => boolean {
  const table = new ExportTable(changed)
  const exporters = new Map<string, Set<string>>()
  return (node, search) => {
    const key = JSON.stringify(search)
    const found = exporters.get(key) ?? new Set(table.find(search).map((resource) => resource.node))
    exporters.set(key, found)
    return found.size > (found.has(node) ? 1 : 0)
  }
}

function unsettled(changed: readonly StoredExport[]): Problem {
  const examples = new Set(changed.map(({ type, title, node }) => `${type}[${title}] of ${node}`))
  return toProblem(
    new PuppetError('LIMIT', `The exported resources still change after ${MAX_ROUNDS} rounds of collecting`, {
      hint: `Collecting keeps changing ${[...examples].slice(0, 3).join(', ')}.`,
    }),
  )
}
