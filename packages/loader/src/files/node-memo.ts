import type { ReadLog } from './read-log.ts'

interface Entry<V> {
  readonly value: V
  readonly reads: Set<string>
}

/** Memoises for the environment, and charges the reads behind an entry to each node that gets it. */
export class NodeMemo<K, V> {
  private recent = new Map<K, Entry<V>>()
  private older = new Map<K, Entry<V>>()

  constructor(private readonly reads: ReadLog) {}

  get(key: K, compute: (key: K) => V): V {
    let entry = this.recent.get(key)
    if (!entry) {
      entry = this.older.get(key) ?? this.create(key, compute)
      this.recent.set(key, entry)
    }
    this.reads.charge(entry.reads)
    return entry.value
  }

  /** Forgets the entries that nobody got since the last call. */
  forgetUnused(): void {
    this.older = this.recent
    this.recent = new Map()
  }

  private create(key: K, compute: (key: K) => V): Entry<V> {
    const reads = new Set<string>()
    try {
      return { value: this.reads.divert(reads, () => compute(key)), reads }
    } catch (error) {
      this.reads.charge(reads)
      throw error
    }
  }
}
