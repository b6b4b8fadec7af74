import { hashKeyOf, type Value } from './value.ts'

/** A Puppet hash: keeps insertion order, and takes any value as a key. Only its maker, or module Ruby, changes it. */
export class PHash {
  private readonly map: Map<Value, Value>
  /** For keys that are objects: the one object that stands in `map` for all that are equal to it. */
  private objectKeys: Map<string, Value> | undefined

  constructor(entries?: Iterable<readonly [Value, Value]>) {
    this.map = new Map()
    this.objectKeys = undefined
    if (entries) for (const [key, value] of entries) this.set(key, value)
  }

  /** For literals in our own code. JavaScript reorders keys that look like integers. */
  static of(fields: Readonly<Record<string, Value>>): PHash {
    return new PHash(Object.entries(fields))
  }

  get size(): number {
    return this.map.size
  }

  get(key: Value): Value | undefined {
    if (typeof key !== 'object' || key === null) return this.map.get(key)
    const stored = this.objectKeys?.get(hashKeyOf(key))
    return stored === undefined ? undefined : this.map.get(stored)
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined
  }

  set(key: Value, value: Value): this {
    this.map.set(typeof key !== 'object' || key === null ? key : this.intern(key), value)
    return this
  }

  delete(key: Value): boolean {
    if (typeof key !== 'object' || key === null) return this.map.delete(key)
    const text = hashKeyOf(key)
    const stored = this.objectKeys?.get(text)
    this.objectKeys?.delete(text)
    return stored !== undefined && this.map.delete(stored)
  }

  clear(): void {
    this.map.clear()
    this.objectKeys = undefined
  }

  keys(): IterableIterator<Value> {
    return this.map.keys()
  }

  values(): IterableIterator<Value> {
    return this.map.values()
  }

  entries(): IterableIterator<[Value, Value]> {
    return this.map.entries()
  }

  /** The quickest walk: it allocates no pairs. */
  forEach(visit: (value: Value, key: Value) => void): void {
    this.map.forEach(visit)
  }

  /** A new hash, with what `convert` makes of each key and each value. */
  mapEntries(convert: (part: Value) => Value): PHash {
    const copy = new PHash()
    for (const [key, value] of this.map) copy.set(convert(key), convert(value))
    return copy
  }

  /** A shallow copy. */
  clone(): PHash {
    const copy = new PHash()
    this.map.forEach((value, key) => {
      copy.set(key, value)
    })
    return copy
  }

  private intern(key: Value): Value {
    this.objectKeys ??= new Map()
    const text = hashKeyOf(key)
    const stored = this.objectKeys.get(text)
    if (stored !== undefined) return stored
    this.objectKeys.set(text, key)
    return key
  }
}
