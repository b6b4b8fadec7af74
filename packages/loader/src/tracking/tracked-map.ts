import type { Tracked, Tracker } from './tracker.ts'

/** Tracked values by key. */
export class TrackedMap<K, V> {
  private recent = new Map<K, Tracked<V>>()
  private older = new Map<K, Tracked<V>>()

  /** Give a `capacity` where code can make keys without end. It then holds at most twice that many. */
  constructor(
    private readonly tracker: Tracker,
    private readonly capacity: number = Number.POSITIVE_INFINITY,
  ) {}

  get(key: K, compute: (key: K) => V, context?: object): V {
    return this.entry(key, compute, context).use()
  }

  /** For a caller that keeps the entry, to spare the next search. */
  entry(key: K, compute: (key: K) => V, context?: object): Tracked<V> {
    const known = this.recent.get(key)
    return known?.isValid(context) ? known : this.add(key, compute, context)
  }

  /** Forgets the entries that nobody asked for since the last call. */
  forgetUnused(): void {
    this.older = this.recent
    this.recent = new Map()
  }

  private add(key: K, compute: (key: K) => V, context: object | undefined): Tracked<V> {
    const entry = this.tracker.refresh(this.older.get(key), () => compute(key), context)
    if (this.recent.size >= this.capacity) this.forgetUnused()
    this.recent.set(key, entry)
    return entry
  }
}
