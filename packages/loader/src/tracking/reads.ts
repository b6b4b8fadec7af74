import type { Input, VolatileSource } from './input.ts'

/** The `node` of a computation that used nothing of any node. */
export const EVERY_NODE = 0

/** All that one computation read. Only the `Tracker` writes to it, and only while the computation runs. */
export class Reads {
  /** What it asked itself. */
  inputs: Set<Input> | undefined = undefined
  /** The reads behind each tracked value that it used. These never lead back to it. */
  readonly used: Reads[] = []
  /** Includes those of the values that it used. */
  volatile: Set<VolatileSource> | undefined = undefined
  /** The tracker's number for the one node that its result is valid for, or `EVERY_NODE`. */
  node: number = EVERY_NODE
  /** The `id` of the computation that it was last charged to, so that a repeated use costs one comparison. */
  chargedTo = 0
  /** It read a data file, and what a node depends on is the keys that it took from there. */
  isCountedByKeys = false

  /** Whether some input behind it had changed by `edition`. The `History` keeps both up to date. */
  isStale = false

  constructor(
    readonly id: number,
    public edition: number,
  ) {}

  /** Its own inputs, and those of every value that it rests on. */
  allInputs(): Set<Input> {
    return this.gather(true)
  }

  /** `allInputs`, less the data files that count only by their keys. */
  wholeInputs(): Set<Input> {
    return this.gather(false)
  }

  private gather(withKeyed: boolean): Set<Input> {
    const inputs = new Set<Input>()
    const reached = new Set<Reads>([this])
    for (const reads of reached) {
      for (const input of reads.inputs ?? []) inputs.add(input)
      for (const used of reads.used) if (withKeyed || !used.isCountedByKeys) reached.add(used)
    }
    return inputs
  }
}
