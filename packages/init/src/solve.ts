import type { Candidate } from './candidates.ts'
import type { Draft, Setting } from './draft/draft.ts'
import type { Repairer, Standing } from './repair.ts'
import type { Attempt } from './trial/trial.ts'

/** Settings that change how all code is compiled. One is kept if it removes what nothing else does. */
const SWITCHES: readonly Setting[] = [
  {
    keys: ['module_libs'],
    value: true,
    reason: "Some module's Ruby loads another's with require, as puppet apply allows.",
    isGuess: true,
  },
  {
    keys: ['compat'],
    value: 7,
    reason: "Some code compiles only with Puppet 7's leniency. `pupcat diff --from-compat 7 --compat 8` shows which.",
    isGuess: true,
  },
]

export interface Solution {
  readonly draft: Draft
  readonly repairer: Repairer
  readonly systems: ReadonlyMap<Candidate, string>
}

export interface Search {
  readonly candidates: readonly Candidate[]
  /** The presets to try for a node, the likeliest first. */
  systemsFor(label: string): readonly string[]
  /** One with a compiler of its own, for a draft whose switches differ. */
  repairerFor(draft: Draft): Repairer
  onNode(done: number): Promise<void>
}

interface Placement extends Standing {
  readonly node: string
  readonly os: string | undefined
}

/** Finds a system for each candidate, and the settings that let the most of them compile. */
export async function solve(start: Draft, search: Search, repairer = search.repairerFor(start)): Promise<Solution> {
  const untried = SWITCHES.filter(({ keys }) => start.under(...keys).length === 0)
  const probes = new Map<Setting, Repairer>()
  /** No system or switch removed these for an earlier node. */
  const lasting = new Set<string>()
  const systems = new Map<Candidate, string>()
  const failed: Candidate[] = []
  let draft = start
  const keep = (candidate: Candidate, placed: Placement): void => {
    if (placed.os !== undefined) systems.set(candidate, placed.os)
    draft = placed.draft.without('matrix')
    if (placed.attempt.compiles) prove(placed, repairer)
  }
  for (const [done, candidate] of search.candidates.entries()) {
    await search.onNode(done)
    const placed = place(candidate, draft, search.systemsFor(candidate.label), repairer, lasting)
    const { error, cause, reached, compiles } = placed.attempt
    if (error && !compiles && !lasting.has(cause)) {
      for (const change of untried.filter(({ keys }) => keys[0] !== 'module_libs' || error.code === 'RUBY_ERROR')) {
        const probe = probes.get(change) ?? search.repairerFor(start.with(change))
        probes.set(change, probe)
        const after = probe.repair(placed.draft.with(change), placed.node, reached + 1).attempt
        const helps = after.compiles || (error.code === 'UNKNOWN_VARIABLE' && after.reached > reached)
        // What was guessed so far may only have made up for the lack of this switch.
        if (helps) return solve(start.with(change), search, probe)
      }
    }
    keep(candidate, placed)
    if (error) lasting.add(cause)
    if (!compiles) failed.push(candidate)
  }
  // With all that has been guessed since, a node may compile on a system where it stopped early before.
  lasting.clear()
  for (const candidate of failed) {
    await search.onNode(search.candidates.length - 1)
    const placed = place(candidate, draft, search.systemsFor(candidate.label), repairer, lasting)
    if (placed.attempt.compiles) keep(candidate, placed)
    else lasting.add(placed.attempt.cause)
  }
  return { draft, repairer, systems }
}

/** The first system on which the node compiles, or else the likeliest. */
function place(
  candidate: Candidate,
  draft: Draft,
  systems: readonly string[],
  repairer: Repairer,
  lasting: Set<string>,
): Placement {
  const { label, declare } = candidate
  const [likeliest, ...others] = systems
  if (!declare || likeliest === undefined) return { ...repairer.repair(draft, label), node: label, os: undefined }
  const on = (os: string, floor: number): Placement => {
    const { node, settings } = declare(os)
    return { ...repairer.repair(draft.with(...settings), node, floor), node, os }
  }
  let best = on(likeliest, 0)
  for (const os of others) {
    if (!best.attempt.error || lasting.has(best.attempt.cause)) break
    const other = on(os, best.attempt.reached)
    if (isBetter(other.attempt, best.attempt)) best = other
  }
  return best
}

/** Of two systems that fail alike, one that gets much further is the node's own, and its error is the one to show. */
function isBetter(other: Attempt, best: Attempt): boolean {
  if (!other.error) return true
  return other.compiles === best.compiles ? other.reached > best.reached * 1.5 : other.compiles
}

function prove({ draft, attempt }: Standing, { proven }: Repairer): void {
  const used = new Map(attempt.observed.uses.map(({ keys }) => [String(keys), keys]))
  for (const keys of used.values()) for (const setting of draft.under(...keys)) proven.add(setting)
}
