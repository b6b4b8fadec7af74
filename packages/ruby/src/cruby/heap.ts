import { decodeBytes } from '@pupcat/types'

/** What C calls a VALUE: the address of a Ruby object, or a small value itself. */
export type Word = number

export type Kind = 'nil' | 'true' | 'false' | 'integer' | 'float' | 'string' | 'array' | 'hash' | 'other'

// These follow the headers of Ruby 3.2, as built for 32 bits. test/crossing.test.ts tries each layout.
export const NIL: Word = 0x02
const [FALSE, TRUE, UNDEFINED] = [0x00, 0x06, 0x0a]
const [FLOAT, STRING, ARRAY, HASH] = [0x04, 0x05, 0x07, 0x08]
const NOT_EMBEDDED_STRING = 1 << 13
const EMBEDDED_ARRAY = 1 << 13
const HASH_HAS_TABLE = 1 << 15
const DELETED_ENTRY = 0xffffffff
/** Every object starts with its flags and its class. */
const BODY = 8

/**
 * Reads Ruby's plain values straight from its memory, which is many times quicker than any Ruby that could write them out.
 * Objects never move. It is good only until Ruby next runs, since the memory may then grow.
 */
export class Heap {
  readonly bytes: Buffer
  private readonly words: Uint32Array

  constructor(memory: ArrayBuffer) {
    this.bytes = Buffer.from(memory)
    this.words = new Uint32Array(memory)
  }

  kindOf(word: Word): Kind {
    if (word & 1) return 'integer'
    if (word === FALSE) return 'false'
    if (word & 2) return word === NIL ? 'nil' : word === TRUE ? 'true' : 'other'
    switch (this.at(word) & 0x1f) {
      case STRING:
        return 'string'
      case ARRAY:
        return 'array'
      case HASH:
        return 'hash'
      case FLOAT:
        return 'float'
      default:
        return 'other'
    }
  }

  integer(word: Word): number {
    return word >> 1
  }

  float(word: Word): number {
    return this.bytes.readDoubleLE(word + BODY)
  }

  isBinary(string: Word): boolean {
    return ((this.at(string) >>> 22) & 127) === 0
  }

  byteLength(string: Word): number {
    return this.at(string + BODY)
  }

  text(string: Word): string {
    const start = this.start(string)
    const end = start + this.byteLength(string)
    const text = this.bytes.toString('utf8', start, end)
    return text.includes('\ufffd') ? decodeBytes(this.bytes.subarray(start, end)) : text
  }

  hasText(string: Word, text: string): boolean {
    const { length } = text
    if (length !== this.byteLength(string) || length > 256) return this.text(string) === text
    const start = this.start(string)
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index)
      if (code > 127) return this.text(string) === text
      if (code !== this.bytes[start + index]) return false
    }
    return true
  }

  /** Nil past the end. */
  item(array: Word, index: number): Word {
    return index < this.length(array) ? this.at(this.firstItem(array) + 4 * index) : NIL
  }

  /** An array's items, or a hash's keys and values in turn. */
  parts(collection: Word): Word[] {
    const parts: Word[] = []
    const flags = this.at(collection)
    if ((flags & 0x1f) === ARRAY) {
      const first = this.firstItem(collection)
      for (let index = 0, length = this.length(collection); index < length; index++)
        parts.push(this.at(first + 4 * index))
    } else if (flags & HASH_HAS_TABLE) {
      const table = this.at(collection + BODY)
      const [first, bound, entries] = [this.at(table + 20), this.at(table + 24), this.at(table + 28)]
      for (let entry = entries + 12 * first; entry < entries + 12 * bound; entry += 12) {
        if (this.at(entry) !== DELETED_ENTRY) parts.push(this.at(entry + 4), this.at(entry + 8))
      }
    } else {
      const pairs = this.at(collection + BODY)
      for (let pair = pairs; pair < pairs + 8 * ((flags >>> 20) & 15); pair += 8) {
        if (this.at(pair) !== UNDEFINED) parts.push(this.at(pair), this.at(pair + 4))
      }
    }
    return parts
  }

  private length(array: Word): number {
    const flags = this.at(array)
    return flags & EMBEDDED_ARRAY ? (flags >>> 15) & 127 : this.at(array + BODY)
  }

  private firstItem(array: Word): number {
    return this.at(array) & EMBEDDED_ARRAY ? array + BODY : this.at(array + BODY + 8)
  }

  start(string: Word): number {
    return this.at(string) & NOT_EMBEDDED_STRING ? this.at(string + BODY + 4) : string + BODY + 4
  }

  private at(address: number): number {
    return this.words[address >>> 2] ?? 0
  }
}

export function integerWord(value: number): Word {
  return (value << 1) | 1
}
