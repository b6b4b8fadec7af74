/** Records every path that is probed, listed or read, missing ones too, and who depends on it. */
export class ReadLog {
  /** What every node depends on: all reads made outside a NodeMemo. */
  readonly shared = new Set<string>()
  /** The folders whose entries mattered to anyone, and not only their existence. */
  readonly listed = new Set<string>()
  private sink: Set<string> = this.shared
  private tracked: Set<string> | undefined = undefined

  /** Runs one node, and tells what it depends on besides `shared`. */
  track<T>(run: () => T): { result: T; reads: Set<string> } {
    const outer = this.tracked
    const reads = new Set<string>()
    this.tracked = reads
    try {
      return { result: run(), reads }
    } finally {
      this.tracked = outer
    }
  }

  note(path: string): void {
    this.sink.add(path)
  }

  noteListing(path: string): void {
    this.listed.add(path)
    this.note(path)
  }

  /** Sends the reads of `run` to `sink` alone. */
  divert<T>(sink: Set<string>, run: () => T): T {
    const outer = this.sink
    this.sink = sink
    try {
      return run()
    } finally {
      this.sink = outer
    }
  }

  /** Charges earlier reads to the memo entry being computed, or else to the node being tracked. */
  charge(paths: Iterable<string>): void {
    const target = this.sink === this.shared ? this.tracked : this.sink
    if (target) for (const path of paths) target.add(path)
  }
}
