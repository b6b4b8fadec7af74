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
  /** The latest `gather` that came to it. Each node gathers thousands, and a mark costs far less than a set of them. */
  private reachedBy: object | undefined = undefined

  constructor(
    readonly id: number,
    public edition: number,
  ) {}

  /** Its own inputs, and those of every value that it rests on. */
  allInputs(): Set<Input> {
    return new Set(this.gather(true))
  }

  /** `allInputs`, less the data files that count only by their keys. Some may be listed twice. */
  wholeInputs(): Input[] {
    return this.gather(false)
  }

  private gather(withKeyed: boolean): Input[] {
    const search = {}
    const inputs: Input[] = []
    const reached: Reads[] = [this]
    for (const reads of reached) {
      if (reads.inputs) for (const input of reads.inputs) inputs.push(input)
      for (const used of reads.used) {
        if (used.reachedBy === search || (used.isCountedByKeys && !withKeyed)) continue
        used.reachedBy = search
        reached.push(used)
      }
    }
    return inputs
  }
}
