import type { ReadLog } from './read-log.ts'

interface Entry<V> {
  readonly value: V
  readonly reads: Set<string>
}

/** Memoises for the environment, and charges the reads behind an entry to each node that gets it. */
export class NodeMemo<K, V> {
  private recent = new Map<K, Entry<V>>()
  private older = new Map<K, Entry<V>>()

  /** With a `capacity`, an entry is forgotten once between one and two times that many others were used after it. */
  constructor(
    private readonly reads: ReadLog,
    private readonly capacity: number = Number.POSITIVE_INFINITY,
  ) {}

  get(key: K, compute: (key: K) => V): V {
    const entry = this.recent.get(key) ?? this.admit(key, this.older.get(key) ?? this.create(key, compute))
    this.reads.charge(entry.reads)
    return entry.value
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

  private admit(key: K, entry: Entry<V>): Entry<V> {
    if (this.recent.size >= this.capacity) {
      this.older = this.recent
      this.recent = new Map()
    }
    this.recent.set(key, entry)
    return entry
  }
}
