import { hashKeyOf, type Value } from './value.ts'

/** Up to this many keys, comparing each costs less than keeping a table of them. */
const MOST_UNINDEXED = 8
const MISSING = -1

/** Is told all that is learnt of a hash's contents. */
export interface HashReader {
  readKey(key: Value, value: Value | undefined): void
  /** Only whether it has the key. */
  readPresence(key: Value): void
  /** Its keys, or how many there are. */
  readNames(): void
  /** Each key with its value. A hash among the values has yet to be looked into. */
  readEntries(hash: PHash): void
}

/**
 * A Puppet hash: keeps insertion order, and takes any value as a key. Only its maker, or module Ruby, changes it.
 * Most hashes are small, or are copies that nobody searches, so it is a list, with an index that copies share.
 */
export class PHash {
  /** Set on the hashes of a node's facts. Every method that gives away any of the contents must tell it. */
  reader: HashReader | undefined = undefined
  /** Each key, and after it its value. A deleted entry keeps its key, and has no value. */
  private slots: (Value | undefined)[] = []
  private count = 0
  /** No entry is left before this slot, so emptying a hash with `shift` takes linear time. */
  private shiftedSlots = 0
  /** Where the keys of the first `indexedSlots` are. A copy shares it, and then neither adds to it. */
  private index: Map<Value, number> | undefined = undefined
  private indexedSlots = 0
  private ownsIndex = false
  /** Where the keys that are objects are, by `hashKeyOf`. */
  private objectIndex: Map<string, number> | undefined = undefined

  constructor(entries?: Iterable<readonly [Value, Value]>) {
    if (entries) for (const entry of entries) this.set(entry[0], entry[1])
  }

  /** For literals in our own code. JavaScript reorders keys that look like integers. */
  static of(fields: Readonly<Record<string, Value>>): PHash {
    return new PHash(Object.entries(fields))
  }

  get size(): number {
    this.reader?.readNames()
    return this.count
  }

  get(key: Value): Value | undefined {
    const at = this.find(key)
    const value = at === MISSING ? undefined : this.slots[at + 1]
    this.reader?.readKey(key, value)
    return value
  }

  has(key: Value): boolean {
    this.reader?.readPresence(key)
    const at = this.find(key)
    return at !== MISSING && this.slots[at + 1] !== undefined
  }

  set(key: Value, value: Value): this {
    const at = this.find(key)
    if (at !== MISSING && this.slots[at + 1] !== undefined) this.slots[at + 1] = value
    else this.append(key, value)
    return this
  }

  delete(key: Value): boolean {
    this.reader?.readPresence(key)
    const at = this.find(key)
    if (at === MISSING || this.slots[at + 1] === undefined) return false
    this.slots[at + 1] = undefined
    this.count--
    return true
  }

  /** Takes the first entry out. */
  shift(): [Value, Value] | undefined {
    this.reader?.readEntries(this)
    for (; this.shiftedSlots < this.slots.length; this.shiftedSlots += 2) {
      const key = this.slots[this.shiftedSlots] ?? null
      const value = this.slots[this.shiftedSlots + 1]
      if (value === undefined) continue
      this.slots[this.shiftedSlots + 1] = undefined
      this.count--
      return [key, value]
    }
    return undefined
  }

  clear(): void {
    this.slots = []
    this.count = 0
    this.shiftedSlots = 0
    this.index = undefined
    this.indexedSlots = 0
    this.ownsIndex = false
    this.objectIndex = undefined
  }

  /** These three give new arrays, which later changes do not reach. */
  keys(): Value[] {
    this.reader?.readNames()
    return this.list(0)
  }

  values(): Value[] {
    this.reader?.readEntries(this)
    return this.list(1)
  }

  entries(): [Value, Value][] {
    this.reader?.readEntries(this)
    const { slots } = this
    const entries: [Value, Value][] = []
    for (let at = 0; at < slots.length; at += 2) {
      const value = slots[at + 1]
      if (value !== undefined) entries.push([slots[at] ?? null, value])
    }
    return entries
  }

  /** The quickest walk: it allocates nothing. It sees what `visit` changes or deletes. */
  forEach(visit: (value: Value, key: Value) => void): void {
    this.reader?.readEntries(this)
    this.forEachUnread(visit)
  }

  /** `forEach`, which `reader` does not hear of. No result may depend on what it sees. */
  forEachUnread(visit: (value: Value, key: Value) => void): void {
    for (let at = 0; at < this.slots.length; at += 2) {
      const value = this.slots[at + 1]
      if (value !== undefined) visit(value, this.slots[at] ?? null)
    }
  }

  /** `forEach`, until `test` holds. */
  some(test: (value: Value, key: Value) => boolean): boolean {
    this.reader?.readEntries(this)
    for (let at = 0; at < this.slots.length; at += 2) {
      const value = this.slots[at + 1]
      if (value !== undefined && test(value, this.slots[at] ?? null)) return true
    }
    return false
  }

  /** A new hash, with what `convert` makes of each key and each value. */
  mapEntries(convert: (part: Value) => Value): PHash {
    const copy = new PHash()
    this.forEach((value, key) => {
      copy.set(convert(key), convert(value))
    })
    return copy
  }

  /** `mapEntries`, for a `convert` that changes only objects. */
  mapObjects(convert: (part: Value) => Value): PHash {
    if (this.objectIndex) return this.mapEntries(convert)
    const copy = this.clone()
    const { slots } = copy
    for (let at = 1; at < slots.length; at += 2) {
      const value = slots[at]
      if (typeof value === 'object' && value !== null) slots[at] = convert(value)
    }
    return copy
  }

  /** A shallow copy. */
  clone(): PHash {
    this.reader?.readEntries(this)
    const copy = new PHash()
    copy.slots = this.slots.slice()
    copy.count = this.count
    copy.index = this.index
    copy.indexedSlots = this.indexedSlots
    copy.objectIndex = this.objectIndex && new Map(this.objectIndex)
    this.ownsIndex = false
    return copy
  }

  /** A new hash with the entries of both. Where both have a key, `other` gives its value. */
  merged(other: PHash): PHash {
    const merged = this.clone()
    other.forEach((value, key) => {
      merged.set(key, value)
    })
    return merged
  }

  /** Replaces the value of the entry with this number, in a hash from which none was deleted. */
  setAt(entry: number, value: Value): void {
    this.slots[entry * 2 + 1] = value
  }

  /** The last place of a key, as it may have been deleted from earlier ones. */
  private find(key: Value): number {
    const { slots, indexedSlots } = this
    if (typeof key === 'string') {
      for (let at = slots.length - 2; at >= indexedSlots; at -= 2) {
        const known = slots[at]
        // With both known to be strings, V8 compares their lengths without a call.
        if (typeof known === 'string' && known === key) return at
      }
    } else if (typeof key === 'object' && key !== null) {
      return this.objectIndex?.get(hashKeyOf(key)) ?? MISSING
    } else {
      for (let at = slots.length - 2; at >= indexedSlots; at -= 2) if (slots[at] === key) return at
    }
    return this.index?.get(key) ?? MISSING
  }

  private append(key: Value, value: Value): void {
    if (this.slots.length > 4 * (this.count + MOST_UNINDEXED)) this.dropDeleted()
    const at = this.slots.length
    if (typeof key === 'object' && key !== null) {
      const text = hashKeyOf(key)
      this.objectIndex ??= new Map()
      this.objectIndex.set(text, at)
    }
    this.slots.push(key, value)
    this.count++
    if (this.ownsIndex || at - this.indexedSlots >= 2 * MOST_UNINDEXED) this.indexAll()
  }

  private indexAll(): void {
    const { slots } = this
    const own = this.ownsIndex ? this.index : undefined
    const index = own ?? new Map<Value, number>()
    for (let at = own ? this.indexedSlots : 0; at < slots.length; at += 2) index.set(slots[at] ?? null, at)
    this.index = index
    this.indexedSlots = slots.length
    this.ownsIndex = true
  }

  private dropDeleted(): void {
    const entries = this.entries()
    this.clear()
    for (const [key, value] of entries) this.append(key, value)
  }

  private list(side: 0 | 1): Value[] {
    const { slots } = this
    const list: Value[] = []
    for (let at = 0; at < slots.length; at += 2) if (slots[at + 1] !== undefined) list.push(slots[at + side] ?? null)
    return list
  }
}
