import type { PuppetError } from '@pupcat/diagnostics'
import type { Draft, Setting } from './draft/draft.ts'
import { functionRemedies } from './remedies/functions.ts'
import { needRemedies } from './remedies/needs.ts'
import type { Remedy, Situation } from './remedies/situation.ts'
import { suspectRemedies } from './remedies/suspects.ts'
import type { Hierarchy } from './survey/hierarchy.ts'
import type { Attempt, Trial } from './trial/trial.ts'

const MOST_OBSTACLES = 150
/** After this many values that change nothing, a suspect is taken to be innocent. */
const PATIENCE = 2
const PATIENCE_FOR_FAIL = 6

/** A draft, and how a node does under it. */
export interface Standing {
  readonly draft: Draft
  readonly attempt: Attempt
}

/** Removes a node's obstacles one by one. A remedy is kept only if the node then gets further. */
export class Repairer {
  /** The settings that some node compiles with. */
  readonly proven = new Set<Setting>()
  /** No value that was tried removed these, so no other node tries again. */
  private readonly hopeless = new Set<string>()

  constructor(
    readonly trial: Trial,
    private readonly hierarchy: Hierarchy,
  ) {}

  /**
   * It guesses blindly only once the node has reached `floor` parts of the code. For a node that still fails, the
   * draft has no blind guess that only changed the error.
   */
  repair(draft: Draft, node: string, floor = 0): Standing {
    let standing: Standing = { draft, attempt: this.trial.attempt(draft, node) }
    let founded = standing
    const met = new Set<string>()
    while (standing.attempt.error && met.size < MOST_OBSTACLES) {
      const { error, observed, obstacle, reached } = standing.attempt
      met.add(obstacle)
      const { trial, hierarchy, proven } = this
      const situation: Situation = { ...standing, node, error, observed, hierarchy, proven, compiler: trial.compiler }
      const known = this.advance(standing, node, met, [...needRemedies(situation), ...functionRemedies(situation)])
      const next = known ?? (reached >= floor ? this.guess(standing, situation, met) : undefined)
      if (!next) break
      if (known || next.attempt.reached > reached) founded = next
      standing = next
    }
    return standing.attempt.error ? founded : standing
  }

  private guess(from: Standing, situation: Situation, met: ReadonlySet<string>): Standing | undefined {
    const { cause } = from.attempt
    if (this.hopeless.has(cause)) return undefined
    for (const remedies of suspectRemedies(situation)) {
      const next = this.advance(from, situation.node, met, remedies)
      if (next) return next
    }
    this.hopeless.add(cause)
    return undefined
  }

  /** The first remedy that reaches more code, or else the first that reaches a new obstacle in the same code. */
  private advance(from: Standing, node: string, met: ReadonlySet<string>, remedies: Remedy[]): Standing | undefined {
    const { error, reached } = from.attempt
    // A `fail()` says the same whatever is wrong. Other errors tell of the value that they met.
    let patience = error?.code === 'FAIL' ? PATIENCE_FOR_FAIL : PATIENCE
    let level: Standing | undefined
    for (const remedy of remedies) {
      const draft = from.draft.with(...remedy)
      const attempt = this.trial.attempt(draft, node)
      const isNew = !met.has(attempt.obstacle)
      if (!attempt.error || (isNew && attempt.reached > reached)) return { draft, attempt }
      if (isNew && attempt.reached === reached && !isAbove(attempt.error, error)) level ??= { draft, attempt }
      if (attempt.error.message === error?.message && !isNew && --patience === 0) break
    }
    return level
  }
}

/** An error further up in the same file is a step back. */
function isAbove({ place }: PuppetError, other: PuppetError | undefined): boolean {
  return place !== undefined && place.file === other?.place?.file && place.line < other.place.line
}
