import type { ReadLog } from './read-log.ts'

/** A value that serves many nodes, with the reads behind it. Each `use` charges those to the node at hand. */
export class Remembered<V> {
  constructor(
    private readonly value: V,
    private readonly reads: Set<string>,
    private readonly log: ReadLog,
  ) {}

  use(): V {
    this.log.charge(this.reads)
    return this.value
  }
}

export function remember<V>(log: ReadLog, compute: () => V): Remembered<V> {
  const reads = new Set<string>()
  try {
    return new Remembered(log.divert(reads, compute), reads, log)
  } catch (error) {
    log.charge(reads)
    throw error
  }
}

/** Memoises for the environment, and charges the reads behind an entry to each node that gets it. */
export class NodeMemo<K, V> {
  private recent = new Map<K, Remembered<V>>()
  private older = new Map<K, Remembered<V>>()

  constructor(private readonly reads: ReadLog) {}

  get(key: K, compute: (key: K) => V): V {
    return this.entry(key, compute).use()
  }

  /** Whoever keeps it saves the search for it. */
  entry(key: K, compute: (key: K) => V): Remembered<V> {
    let entry = this.recent.get(key)
    if (!entry) {
      entry = this.older.get(key) ?? this.create(key, compute)
      this.recent.set(key, entry)
    }
    return entry
  }

  /** Forgets the entries that nobody got since the last call. */
  forgetUnused(): void {
    this.older = this.recent
    this.recent = new Map()
  }

  private create(key: K, compute: (key: K) => V): Remembered<V> {
    return remember(this.reads, () => compute(key))
  }
}
