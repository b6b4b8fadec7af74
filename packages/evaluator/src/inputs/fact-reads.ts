import { type HashReader, PHash, type Value } from '@pupcat/types'

/**
 * What a node can learn of the fact at a path: whether a hash, something else or nothing is there (`kind`), the keys of
 * a hash (`names`), or all of it (`value`).
 */
export type FactAspect = 'kind' | 'names' | 'value'

export interface FactQuestion {
  readonly aspect: FactAspect
  /** The keys that lead to it from `$facts`. */
  readonly path: readonly string[]
}

/** What one node has read of a fact. The hashes of its facts report here, whoever holds them, so no read is missed. */
export class FactReads implements HashReader {
  private hasReadNames = false
  private hasReadEntries = false
  private hasReadAll = false
  private inner: Map<string, FactReads> | undefined = undefined

  /** Starts to record the reads of `facts`. */
  static of(facts: PHash): FactReads {
    const reads = new FactReads()
    facts.reader = reads
    return reads
  }

  readKey(key: Value, value: Value | undefined): void {
    const inner = this.at(key)
    if (!inner || value === undefined) return
    if (value instanceof PHash) value.reader ??= inner
    // A hash that is at two paths reports to only one of them.
    if (!(value instanceof PHash) || value.reader !== inner) inner.hasReadAll = true
  }

  readPresence(key: Value): void {
    this.at(key)
  }

  readNames(): void {
    this.hasReadNames = true
  }

  readEntries(hash: PHash): void {
    if (this.hasReadEntries) return
    this.hasReadEntries = true
    this.hasReadNames = true
    hash.forEachUnread((value, key) => this.readKey(key, value))
  }

  hasRead(key: string): boolean {
    return this.hasReadAll || this.inner?.get(key)?.hasReadAll === true
  }

  /** Other facts give the same result if they answer all these alike. */
  questions(path: readonly string[] = []): FactQuestion[] {
    if (this.isWhole()) return [{ aspect: 'value', path }]
    const inner = [...(this.inner ?? [])].flatMap(([key, reads]) => reads.questions([...path, key]))
    if (this.hasReadNames) return [{ aspect: 'names', path }, ...inner]
    return inner.length > 0 ? inner : [{ aspect: 'kind', path }]
  }

  private isWhole(): boolean {
    return (
      this.hasReadAll || (this.hasReadEntries && [...(this.inner?.values() ?? [])].every((inner) => inner.isWhole()))
    )
  }

  /** Undefined when the whole hash counts as read. */
  private at(key: Value): FactReads | undefined {
    if (typeof key !== 'string') this.hasReadAll = true
    if (typeof key !== 'string' || this.hasReadAll) return undefined
    this.inner ??= new Map()
    let inner = this.inner.get(key)
    if (!inner) {
      inner = new FactReads()
      this.inner.set(key, inner)
    }
    return inner
  }
}
