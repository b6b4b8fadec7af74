/**
 * Remembers the results of a function that reads nothing, so that nodes can share them with no tracking. The function
 * is given once, and sees only the key.
 */
export class PureMemo<K, V extends NonNullable<unknown>> {
  private recent = new Map<K, V>()
  private older = new Map<K, V>()
  private recentWeight = 0

  /** Each time that it has taken in keys which weigh `capacity`, it forgets those that went unused meanwhile. */
  constructor(
    private readonly capacity: number,
    private readonly compute: (key: K) => V,
    private readonly weigh?: (key: K) => number,
  ) {}

  get(key: K): V {
    return this.recent.get(key) ?? this.add(key)
  }

  private add(key: K): V {
    const result = this.older.get(key) ?? this.compute(key)
    if (this.recentWeight >= this.capacity) {
      this.older = this.recent
      this.recent = new Map()
      this.recentWeight = 0
    }
    this.recent.set(key, result)
    this.recentWeight += this.weigh?.(key) ?? 1
    return result
  }
}
