import type { Finish, LogRecord, Outcome } from '@pupcat/compiler'
import { DEFAULT_NODE, toProblem } from '@pupcat/compiler'
import type { NodeRequest } from '@pupcat/evaluator'
import { deepCopy, PHash } from '@pupcat/types'
import type { NodeOptions } from '../nodes/options.ts'
import { type Search, searchOf } from './search.ts'
import { type Clock, clockKey, type FleetExports, NO_EXPORTS, type Round, type Survey, settle } from './settle.ts'
import { storedExports } from './stored.ts'
import { ExportTable } from './table.ts'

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
const SHOWN_NODES = 5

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
        if (isUsual) this.journal?.({ node, searches, exports: storedExports(result.catalog) }, clock)
        // This catalog lacks the fleet's exports and will be compiled again, so `finish` must not see it.
        if (searches.length > 0) throw new Postponed(this, clock)
        return finish(result)
      },
      { ...extra, exported: this.source(NO_EXPORTS, node, searches) },
    )
    if (searches.length === 0) return outcome
    if (this.journal) throw new Postponed(this, clock)
    this.learn(clockKey(clock), this.settleHere(clock))
    return this.evaluate(options, finish, extra)
  }

  survey({ node, now, seed }: Round['nodes'][number], fleet: FleetExports): Survey {
    const searches: Search[] = []
    const extra = { now, seed, exported: this.source(fleet, node, searches) }
    const { value } = this.evaluateAlone({ node }, ({ catalog }) => storedExports(catalog), extra)
    return { node, searches, exports: value }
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
    if (searches.length === 0) return outcome
    const logs = [...outcome.logs, ...missingExports(fleet, node)]
    return fleet.problem ? { node, logs, problem: fleet.problem } : { ...outcome, logs }
  }

  /** Adds what the node's collectors ask for to `searches`. */
  private source(fleet: FleetExports, node: string, searches: Search[]): NodeRequest['exported'] {
    const table = this.tables.get(fleet) ?? new ExportTable(fleet.resources)
    this.tables.set(fleet, table)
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
}

function isNeutral(options: object): boolean {
  return Object.entries(options).every(([name, value]) => value === undefined || NEUTRAL.has(name))
}

function missingExports({ failed }: FleetExports, node: string): LogRecord[] {
  const others = failed.filter((name) => name !== node)
  if (others.length === 0) return []
  const more = others.length > SHOWN_NODES ? ` and ${others.length - SHOWN_NODES} more` : ''
  const message = `Nothing is collected from nodes that fail to compile: ${others.slice(0, SHOWN_NODES).join(', ')}${more}`
  return [{ level: 'warning', message, node }]
}
