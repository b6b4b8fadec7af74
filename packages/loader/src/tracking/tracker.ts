import { History } from './history.ts'
import type { Input, Question, VolatileSource } from './input.ts'
import { EVERY_NODE, Reads } from './reads.ts'

/** Knows which computation is running in an environment, and charges each read to it. */
export class Tracker {
  readonly history = new History()
  private running: Reads | undefined = undefined
  private lastId = 0
  private node: number = EVERY_NODE + 1

  /** An empty record, for `record` to fill. */
  newReads(): Reads {
    return new Reads(++this.lastId, this.history.edition)
  }

  /** Runs `work`, and puts what it reads into `reads`. The computation around it depends on that too, even if it throws. */
  record<T>(reads: Reads, work: () => T): T {
    try {
      return this.runAs(reads, work)
    } finally {
      this.charge(reads)
    }
  }

  /** Runs `work`, and charges its reads to nobody. The caller must note an input that stands for all of them. */
  untracked<T>(work: () => T): T {
    return this.runAs(undefined, work)
  }

  /** Computes a value that may outlive the node. A failure is not kept, but its reads are charged. */
  track<V>(compute: () => V, context?: object): Tracked<V> {
    const reads = this.newReads()
    return new Tracked(this, this.record(reads, compute), reads, context)
  }

  /** `known` if it is still valid, and else a new value. */
  refresh<V>(known: Tracked<V> | undefined, compute: () => V, context?: object): Tracked<V> {
    return known?.isValid(context) ? known : this.track(compute, context)
  }

  note(question: Question, subject = ''): void {
    const input: Input = `${question} ${subject}`
    this.history.add(input)
    if (this.running) this.noteAll([input])
  }

  /** For a result that was stored with its inputs, and is used in place of reading them. */
  noteAll(inputs: Iterable<Input>): void {
    const { running } = this
    if (!running) return
    running.inputs ??= new Set()
    for (const input of inputs) running.inputs.add(input)
  }

  /** The running computation has looked at, or changed, the node at hand. No other node may be given its result. */
  noteNodeState(): void {
    if (this.running) this.running.node ||= this.node
  }

  /** The running computation has read a data file, whose users record which of its keys they take. */
  noteCountedByKeys(): void {
    if (this.running) this.running.isCountedByKeys = true
  }

  noteVolatile(source: VolatileSource): void {
    const { running } = this
    if (!running) return
    this.noteNodeState()
    running.volatile ??= new Set()
    running.volatile.add(source)
  }

  /** Ends the validity of every value that rests on a node's state. Call it whenever the node at hand changes. */
  forgetNodeValues(): void {
    this.node++
  }

  /** Whether what was computed with these reads may be used by the node at hand. */
  allows(reads: Reads): boolean {
    return (reads.node === EVERY_NODE || reads.node === this.node) && this.history.holds(reads)
  }

  /** Makes the running computation depend on a finished one. */
  charge(reads: Reads): void {
    const { running } = this
    if (running === undefined || reads.chargedTo === running.id) return
    reads.chargedTo = running.id
    if (reads.inputs !== undefined || reads.used.length > 0) running.used.push(reads)
    running.node ||= reads.node
    if (reads.volatile) for (const source of reads.volatile) this.noteVolatile(source)
  }

  private runAs<T>(reads: Reads | undefined, work: () => T): T {
    const outer = this.running
    this.running = reads
    try {
      return work()
    } finally {
      this.running = outer
    }
  }
}

/**
 * A value that outlives the node that computed it. Keep this object, and never the value that it gives: each `use`
 * charges the reads behind the value to whoever is running. Ask `isValid` first, since files may have been edited.
 */
export class Tracked<V> {
  /** `context` is an object that the value depends on besides its reads, such as the table of names that it was resolved in. */
  constructor(
    private readonly tracker: Tracker,
    private readonly value: V,
    private readonly reads: Reads,
    private readonly context: object | undefined,
  ) {}

  /** False in another context, or when the value rests on the state of another node or on an input that has changed. */
  isValid(context?: object): boolean {
    return this.context === context && this.tracker.allows(this.reads)
  }

  use(): V {
    this.tracker.charge(this.reads)
    return this.value
  }
}
