/** A function or a template: what runs whole on one engine. */
export interface Unit {
  /** Names it in reports: `function stdlib::merge`. */
  readonly label: string
}

/** Thrown when Ruby that has already run on the direct engine turns out to belong on CRuby. The node starts again. */
export class RestartNode extends Error {}

/** After this many, running all on CRuby is likely to be quicker than trying again. */
const MOST_RESTARTS = 12

/**
 * Which of one node's Ruby runs on CRuby. It starts empty for each node, so no node's routing depends on another's,
 * and it outlives the node's restarts, each of which moves more to CRuby.
 */
export class Routing {
  private readonly reasons: Map<Unit, string> = new Map()
  private reasonForAll: string | undefined = undefined
  private restarts = 0
  /** Set once CRuby is known to keep, and change, a value that Puppet code holds: see cruby/border.ts. */
  watchesAllLoans = false

  /** Undefined for a unit that runs directly. */
  reasonFor(unit: Unit): string | undefined {
    return this.reasons.get(unit) ?? this.reasonForAll
  }

  get hasMovedAll(): boolean {
    return this.reasonForAll !== undefined
  }

  move(unit: Unit, reason: string): void {
    if (!this.reasons.has(unit)) this.reasons.set(unit, reason)
  }

  moveAll(reason: string): void {
    this.reasonForAll ??= reason
  }

  /** For each attempt after the first. */
  countRestart(): void {
    if (++this.restarts >= MOST_RESTARTS) this.moveAll("much of this node's Ruby needs CRuby")
  }
}
