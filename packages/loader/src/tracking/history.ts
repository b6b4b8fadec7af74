import type { Input } from './input.ts'
import type { Reads } from './reads.ts'

/** Code can ask about paths without end. Past this many, an environment can only be opened afresh. */
const MOST_INPUTS = 500_000

/** What an environment has asked of its files, and which of the answers have changed since. */
export class History {
  /** Goes up each time that some input is found to have changed. */
  edition = 0
  /** Undefined when there were too many to remember. */
  private current: Set<Input> | undefined = new Set()
  /** The first edition with each input's latest answer. */
  private readonly changedIn = new Map<Input, number>()

  /** The inputs that were asked since they last changed, by any computation or by none. */
  get asked(): ReadonlySet<Input> | undefined {
    return this.current
  }

  add(input: Input): void {
    if (this.current && this.current.add(input).size > MOST_INPUTS) this.current = undefined
  }

  noteChanges(inputs: readonly Input[]): void {
    if (inputs.length > 0) this.edition++
    for (const input of inputs) {
      this.changedIn.set(input, this.edition)
      this.current?.delete(input)
    }
  }

  /** Whether none of the inputs behind these reads has changed. They are judged once in each edition. */
  holds(reads: Reads): boolean {
    return reads.edition === this.edition ? !reads.isStale : this.judge(reads)
  }

  private judge(reads: Reads): boolean {
    const { edition } = reads
    reads.edition = this.edition
    for (const input of reads.inputs ?? []) reads.isStale ||= (this.changedIn.get(input) ?? 0) > edition
    reads.isStale ||= !reads.used.every((used) => this.holds(used))
    return !reads.isStale
  }
}
