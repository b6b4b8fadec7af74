/** A memo for keys that code can make without end, such as inline templates. When full, it drops its oldest entry. */
export class BoundedMemo<V> {
  private readonly entries = new Map<string, V>()

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => V): V {
    let value = this.entries.get(key)
    if (value !== undefined) return value
    value = compute()
    const [oldest] = this.entries.keys()
    if (oldest !== undefined && this.entries.size >= this.capacity) this.entries.delete(oldest)
    this.entries.set(key, value)
    return value
  }
}
