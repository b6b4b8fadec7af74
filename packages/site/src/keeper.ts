import type { WatchedPath } from '@pupcat/loader'

/** Something that a feature keeps from one run to the next, such as its workers. */
export interface Kept {
  /** What the runs have read through it. */
  watchedPaths?(): Promise<WatchedPath[]>
  close(): Promise<void>
}

/** Holds one of each kind of `Kept` for as long as an environment is watched. */
export class Keeper implements Kept {
  private readonly kept = new Map<new () => Kept, Kept>()
  private readonly asked: WatchedPath[] = []

  of<Kind extends Kept>(kind: new () => Kind): Kind {
    const known = this.kept.get(kind)
    if (known instanceof kind) return known
    const made = new kind()
    this.kept.set(kind, made)
    return made
  }

  /** For what a feature reads by itself, and not through a site. */
  watch(...paths: WatchedPath[]): void {
    this.asked.push(...paths)
  }

  async watchedPaths(): Promise<WatchedPath[]> {
    const read = await Promise.all(Array.from(this.kept.values(), (kept) => kept.watchedPaths?.() ?? []))
    return [...this.asked.splice(0), ...read.flat()]
  }

  /** The last that was made is closed first, since it may use the others. */
  async close(): Promise<void> {
    for (const kept of [...this.kept.values()].reverse()) await kept.close()
    this.kept.clear()
  }
}
