import type { Evaluated, Finish, Outcome } from '@pupcat/compiler'
import { DEFAULT_NODE, toProblem } from '@pupcat/compiler'
import type { NodeRequest } from '@pupcat/evaluator'
import { deepCopy, PHash } from '@pupcat/types'
import { type Search, searchOf } from '../exported/search.ts'
import {
  type Clock,
  clockKey,
  type FleetExports,
  NO_EXPORTS,
  type Round,
  type Survey,
  settle,
} from '../exported/settle.ts'
import { type StoredExport, storedExports } from '../exported/stored.ts'
import { ExportTable } from '../exported/table.ts'
import type { NodeOptions } from '../nodes/options.ts'
import { EXPORTS, type Recalled } from '../records/record.ts'
import type { Records } from '../records/records.ts'
import { missingExports } from './missing-exports.ts'

/** Thrown through a fleet's task when its node collects and the fleet's exports are not known yet. */
export class Postponed {
  constructor(
    readonly exchange: Exchange,
    readonly clock: Clock,
  ) {}
}

type Evaluate = <T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>) => Outcome<T>

/** Receives what a node exported, whenever its options let an ordinary compile double as its survey. */
export type Journal = (survey: Survey, clock: Clock) => void

/** The options that change nothing of what a node exports, or that a Clock holds. */
const NEUTRAL = new Set(['node', 'now', 'seed', 'check', 'profile', 'signal', 'observe', 'debugLogs'])

/** Stands in for PuppetDB between the nodes of one environment's fleet. */
export class Exchange {
  /** Set during a fleet run, which gathers the exports on its workers. Otherwise this thread gathers them. */
  journal: Journal | undefined = undefined
  private readonly settled = new Map<string, FleetExports>()
  private readonly tables = new WeakMap<FleetExports, ExportTable>()

  /** `evaluateAlone` evaluates a node with no regard for the others. */
  constructor(
    private readonly nodeNames: () => string[],
    private readonly evaluateAlone: Evaluate,
    private readonly records: Records,
  ) {}

  /** The exports under each clock, by `clockKey`. */
  get known(): ReadonlyMap<string, FleetExports> {
    return this.settled
  }

  learn(key: string, fleet: FleetExports): void {
    this.settled.set(key, fleet)
  }

  /** `Site.evaluate`, with collectors that see the fleet. A node that has none costs no more than without. */
  evaluate<T>(options: NodeOptions, finish: Finish<T>, extra: Partial<NodeRequest> = {}): Outcome<T> {
    const clock = { now: extra.now ?? options.now?.getTime(), seed: extra.seed ?? options.seed }
    const fleet = this.settled.get(clockKey(clock))
    if (fleet) return this.evaluateWith(fleet, options, finish, extra)

    const node = options.node ?? DEFAULT_NODE
    const searches: Search[] = []
    const isUsual = isNeutral(options) && isNeutral(extra)
    const outcome = this.evaluateAlone(
      options,
      (result) => {
        if (isUsual) this.journal?.({ node, searches, exports: this.exportsOf(result) }, clock)
        // This catalog lacks the fleet's exports and will be compiled again, so `finish` must not see it.
        return searches.length > 0 ? (undefined as T) : finish(result)
      },
      { ...extra, exported: this.source(NO_EXPORTS, node, searches) },
    )
    this.noteCollected(NO_EXPORTS, searches)
    if (searches.length === 0) return outcome
    if (this.journal) throw new Postponed(this, clock)
    this.learn(clockKey(clock), this.settleHere(clock))
    return this.evaluate(options, finish, extra)
  }

  survey({ node, now, seed }: Round['nodes'][number], fleet: FleetExports): Survey {
    const searches: Search[] = []
    const extra = { now, seed, exported: this.source(fleet, node, searches) }
    const { value } = this.evaluateAlone({ node }, (result) => this.exportsOf(result), extra)
    this.noteCollected(fleet, searches)
    return { node, searches, exports: value }
  }

  /** `Site.recall`, which does for the fleet's exports all that `evaluate` would. */
  recall(options: NodeOptions & { readonly node: string }): Recalled[] {
    const { node } = options
    const clock = { now: options.now?.getTime(), seed: options.seed }
    const fleet = this.settled.get(clockKey(clock))
    const found = this.holding(options, clock, fleet ?? NO_EXPORTS)
    const searches = found[0]?.conditions.collected?.searches ?? []
    if (fleet && searches.length === 0) return found
    if (fleet) {
      const warnings = missingExports(fleet, node)
      const warned = (one: Recalled): Recalled => ({
        ...one,
        news: { ...one.news, logs: [...one.news.logs, ...warnings] },
      })
      return fleet.problem ? [] : found.map(warned)
    }
    const exports = isNeutral(options) ? found.map((one) => one.product(EXPORTS)).find(Boolean) : undefined
    if (exports) this.journal?.({ node, searches, exports }, clock)
    if (searches.length === 0) return found
    if (this.journal) throw new Postponed(this, clock)
    return []
  }

  recallSurvey({ node, now, seed }: Round['nodes'][number], fleet: FleetExports): Survey | undefined {
    const found = this.holding({ node }, { now, seed }, fleet).find((one) => one.problem ?? one.product(EXPORTS))
    return found && { node, searches: found.conditions.collected?.searches ?? [], exports: found.product(EXPORTS) }
  }

  /** The rounds that find the exports, for a caller to do. */
  *rounds(clock: Clock, known: readonly Survey[]): Generator<Round, FleetExports, readonly Survey[]> {
    try {
      return yield* settle(this.nodeNames(), clock, known)
    } catch (error) {
      return { ...NO_EXPORTS, problem: toProblem(error) }
    }
  }

  private settleHere(clock: Clock): FleetExports {
    const rounds = this.rounds(clock, [])
    let step = rounds.next()
    while (!step.done) {
      const { nodes, fleet } = step.value
      step = rounds.next(nodes.map((node) => this.survey(node, fleet)))
    }
    return step.value
  }

  private evaluateWith<T>(
    fleet: FleetExports,
    options: NodeOptions,
    finish: Finish<T>,
    extra: Partial<NodeRequest>,
  ): Outcome<T> {
    const node = options.node ?? DEFAULT_NODE
    const searches: Search[] = []
    const exported = this.source(fleet, node, searches)
    const outcome = this.evaluateAlone(options, finish, { ...extra, exported })
    this.noteCollected(fleet, searches)
    if (searches.length === 0) return outcome
    const logs = [...outcome.logs, ...missingExports(fleet, node)]
    return fleet.problem ? { node, logs, problem: fleet.problem } : { ...outcome, logs }
  }

  /** Adds what the node's collectors ask for to `searches`. */
  private source(fleet: FleetExports, node: string, searches: Search[]): NodeRequest['exported'] {
    const table = this.tableOf(fleet)
    return (type, query) => {
      const search = searchOf(type, query)
      searches.push(search)
      return table
        .find(search)
        .filter((resource) => resource.node !== node)
        .map((resource) => {
          const parameters = new PHash(Array.from(resource.parameters.entries(), ([k, v]) => [k, deepCopy(v)]))
          return { ...resource, parameters }
        })
    }
  }

  private exportsOf({ catalog }: Evaluated): StoredExport[] {
    const exports = storedExports(catalog)
    this.records.attach(EXPORTS, () => exports)
    return exports
  }

  private noteCollected(fleet: FleetExports, searches: readonly Search[]): void {
    if (searches.length > 0)
      this.records.noteCollected(() => ({ searches, found: this.tableOf(fleet).digestOf(searches) }))
  }

  /** The node's records that hold, and whose collectors would find the same in `fleet`. */
  private holding(options: NodeOptions, clock: Clock, fleet: FleetExports): Recalled[] {
    return this.records
      .find(options, clock)
      .filter(
        ({ conditions: { collected } }) =>
          !collected || collected.found === this.tableOf(fleet).digestOf(collected.searches),
      )
  }

  private tableOf(fleet: FleetExports): ExportTable {
    const table = this.tables.get(fleet) ?? new ExportTable(fleet.resources)
    this.tables.set(fleet, table)
    return table
  }
}

function isNeutral(options: object): boolean {
  return Object.entries(options).every(([name, value]) => value === undefined || NEUTRAL.has(name))
}
