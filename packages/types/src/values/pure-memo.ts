/**
 * Remembers the results of a function that reads nothing, so that nodes can share them with no tracking. The function
 * is given once, and sees only the key. It starts again when it holds `capacity` results.
 */
export class PureMemo<K, V extends NonNullable<unknown>> {
  private readonly results = new Map<K, V>()

  constructor(
    private readonly capacity: number,
    private readonly compute: (key: K) => V,
  ) {}

  get(key: K): V {
    const known = this.results.get(key)
    if (known !== undefined) return known
    const result = this.compute(key)
    if (this.results.size >= this.capacity) this.results.clear()
    this.results.set(key, result)
    return result
  }
}
