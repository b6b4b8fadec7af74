export type ProfileKind = 'class' | 'define' | 'function' | 'template' | 'lookup' | 'phase'

export interface ProfileEntry {
  readonly kind: ProfileKind
  readonly name: string
  calls: number
  /** Time in it and in nothing that it called. */
  selfMs: number
  totalMs: number
}

interface OpenSpan {
  readonly entry: ProfileEntry
  readonly started: number
  readonly depth: number
  inCallees: number
}

/** Adds up one node's time by what was running. */
export class Profiler {
  private readonly entries = new Map<string, ProfileEntry>()
  private readonly open: OpenSpan[] = []

  enter(kind: ProfileKind, name: string, depth: number): void {
    const key = `${kind} ${name}`
    const entry = this.entries.get(key) ?? { kind, name, calls: 0, selfMs: 0, totalMs: 0 }
    this.entries.set(key, entry)
    entry.calls++
    this.open.push({ entry, started: performance.now(), depth, inCallees: 0 })
  }

  /** Closes every span from `depth` up, those that a throw left open among them. */
  leave(depth: number): void {
    for (let span = this.open.at(-1); span && span.depth >= depth; span = this.open.at(-1)) {
      this.open.pop()
      const { entry } = span
      const elapsed = performance.now() - span.started
      entry.selfMs += elapsed - span.inCallees
      if (!this.open.some((outer) => outer.entry === entry)) entry.totalMs += elapsed
      const caller = this.open.at(-1)
      if (caller) caller.inCallees += elapsed
    }
  }

  /** The costliest first. */
  result(): ProfileEntry[] {
    this.leave(0)
    return [...this.entries.values()].sort((a, b) => b.selfMs - a.selfMs)
  }
}
