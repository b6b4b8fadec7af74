import { createHash } from 'node:crypto'
import { type Limits, limitError, PuppetError } from '@pupcat/diagnostics'
import { DEFAULT, integerOf, PFloat, PHash, type Value } from '@pupcat/types'
import { RubySymbol } from '../../ruby-symbol.ts'
import { asText } from '../expect.ts'
import type { Heap, Word } from '../heap.ts'
import type { Machine } from '../machine.ts'
import type { SharedValues } from '../shared-values.ts'

/** A part of a guest's message. It stays in Ruby's memory until it is read, and is good only until the answer. */
export interface GuestData {
  read(): Value
  /** The items of an array. */
  items(): GuestData[]
  /** The same text for equal plain data, at a fraction of the cost of reading it. Undefined if it holds other objects. */
  digest(): string | undefined
}

// These follow the headers of Ruby 3.2, as those of heap.ts do.
const [BIG_INTEGER, SYMBOL, STATIC_SYMBOL] = [0x0a, 0x14, 0x0e]
const [IS_POSITIVE, IS_EMBEDDED, LENGTH_SHIFT] = [1 << 13, 1 << 14, 15]
const BODY = 8

const TAGS = { word: 0, string: 1, array: 2, hash: 3, float: 4, integer: 5 } as const

/** Reads a guest's objects straight from its memory. */
export class GuestReader {
  /** By address. Ruby keeps whatever it has described, so no other object comes to have one of these. */
  private readonly symbols: Map<Word, Value> = new Map()
  private scratch: Buffer = Buffer.allocUnsafe(64 * 1024)
  private length = 0

  constructor(
    private readonly machine: Machine,
    private readonly shared: SharedValues,
    private readonly limits: Limits,
  ) {}

  data(word: Word): GuestData {
    const { machine } = this
    return {
      read: () => this.value(word, 0),
      items: () =>
        machine.heap.kindOf(word) === 'array' ? machine.heap.parts(word).map((item) => this.data(item)) : [],
      digest: () => {
        this.length = 0
        if (!this.copy(word, 0)) return undefined
        return createHash('sha1').update(this.scratch.subarray(0, this.length)).digest('base64')
      },
    }
  }

  private value(word: Word, depth: number): Value {
    if (depth > this.limits.nesting) throw limitError(this.limits, 'nesting', 'A value is nested too deeply')
    const { heap } = this.machine
    const kind = heap.kindOf(word)
    switch (kind) {
      case 'string':
        return heap.text(word)
      case 'nil':
        return null
      case 'true':
      case 'false':
        return kind === 'true'
      case 'integer':
        return heap.integer(word)
      case 'float':
        return new PFloat(heap.float(word))
      case 'other':
        return this.symbols.get(word) ?? shortBigInteger(heap, word) ?? this.described(word, depth)
    }
    const parts = heap.parts(word).map((part) => this.value(part, depth + 1))
    if (kind === 'array') return parts
    const hash = new PHash()
    for (let at = 0; at < parts.length; at += 2) hash.set(parts[at] ?? null, parts[at + 1] ?? null)
    return hash
  }

  private described(word: Word, depth: number): Value {
    const description = this.machine.send('describe', [word])
    const [name, ...parts] = this.machine.heap.parts(description).map((part) => this.value(part, depth + 1))
    const kind = asText(name)
    if (kind === 'failed') throw new PuppetError('RUBY_ERROR', asText(parts[0]))
    if (kind === 'ruby') throw foreignObject()
    if (kind === 'integer') return integerOf(BigInt(asText(parts[0])))
    if (kind !== 'symbol') return this.shared.build(kind, parts)
    const symbol = parts[0] === 'default' ? DEFAULT : new RubySymbol(asText(parts[0]))
    this.symbols.set(word, symbol)
    return symbol
  }

  /** Appends the data to `scratch`, in a form that no other data has. */
  private copy(word: Word, depth: number): boolean {
    const { heap } = this.machine
    const kind = heap.kindOf(word)
    if (kind === 'string') this.appendBytes(TAGS.string, heap, heap.start(word), heap.byteLength(word))
    else if (kind === 'float') this.appendBytes(TAGS.float, heap, word + BODY, 8)
    else if (kind === 'array' || kind === 'hash') {
      const parts = heap.parts(word)
      this.append(TAGS[kind], parts.length, 0)
      if (depth > this.limits.nesting || this.length > this.limits.valueSize) return false
      for (const part of parts) if (!this.copy(part, depth + 1)) return false
    } else if (kind !== 'other' || (word & 0xff) === STATIC_SYMBOL || this.symbols.has(word)) {
      this.append(TAGS.word, word, 0)
    } else if (typeOf(heap, word) === SYMBOL) {
      this.described(word, depth)
      this.append(TAGS.word, word, 0)
    } else {
      const digits = shortBigInteger(heap, word)?.toString()
      if (digits === undefined) return false
      this.append(TAGS.integer, digits.length, digits.length)
      this.length += this.scratch.write(digits, this.length, 'latin1')
    }
    return true
  }

  private appendBytes(tag: number, { bytes }: Heap, start: number, count: number): void {
    this.append(tag, count, count)
    const { scratch, length } = this
    // Most are a few bytes long, for which a loop is quicker than a call.
    if (count > 64) bytes.copy(scratch, length, start, start + count)
    else for (let at = 0; at < count; at++) scratch[length + at] = bytes[start + at] ?? 0
    this.length += count
  }

  /** Also makes room for `more` bytes. */
  private append(tag: number, number: number, more: number): void {
    const needed = this.length + 5 + more
    if (needed > this.scratch.length) this.scratch = Buffer.concat([this.scratch], 2 * needed)
    this.scratch[this.length] = tag
    this.length = this.scratch.writeUInt32LE(number >>> 0, this.length + 1)
  }
}

/** An object that Puppet has no type for means something only in the Ruby that made it. */
export function foreignObject(): PuppetError {
  return new PuppetError('UNSUPPORTED', 'A Ruby object that Puppet has no type for cannot pass between two Rubies')
}

function typeOf(heap: Heap, word: Word): number | undefined {
  return word & 3 ? undefined : heap.bytes.readUInt32LE(word) & 0x1f
}

/** An integer of up to 96 bits, such as the size of a disk. */
function shortBigInteger(heap: Heap, word: Word): Value | undefined {
  if (typeOf(heap, word) !== BIG_INTEGER) return undefined
  const flags = heap.bytes.readUInt32LE(word)
  if (!(flags & IS_EMBEDDED)) return undefined
  let size = 0n
  for (let digit = ((flags >>> LENGTH_SHIFT) & 7) - 1; digit >= 0; digit--) {
    size = (size << 32n) | BigInt(heap.bytes.readUInt32LE(word + BODY + 4 * digit))
  }
  return integerOf(flags & IS_POSITIVE ? size : -size)
}
