import { DEFAULT, encodeBytes, PFloat, PHash, type RichValue, type Value } from '@pupcat/types'
import { RubySymbol } from '../ruby-symbol.ts'

export type Container = Value[] | PHash

/** Decides what crosses by reference. A stand-in is a list that `Pupcat::Standin._load` turns into an object. */
export interface Standins {
  forRichValue(value: RichValue): Uint8Array
  forContainer(value: Container): Uint8Array | undefined
}

const FIXNUM_LIMIT = 2 ** 30

/** Writes Ruby's Marshal format, which CRuby reads in C: many times faster than any reader written in Ruby. */
export class MarshalWriter {
  /** The arrays and hashes that were written out in full, in order. */
  readonly containers: Container[] = []
  private buffer: Buffer = Buffer.allocUnsafe(512)
  private length = 0
  private objectCount = 0
  private readonly links: Map<Container, number> = new Map()
  private readonly symbols: Map<string, number> = new Map()

  constructor(private readonly standins: Standins) {
    this.byte(4)
    this.byte(8)
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length)
  }

  /** Starts a list that is part of the message, not a value: `count` items must follow. */
  list(count: number): this {
    this.objectCount++
    return this.tagged('[', count)
  }

  values(values: readonly Value[]): this {
    this.list(values.length)
    for (const value of values) this.value(value)
    return this
  }

  value(value: Value): void {
    if (typeof value === 'string') this.string(value)
    else if (value === null) this.tag('0')
    else if (typeof value === 'boolean') this.tag(value ? 'T' : 'F')
    else if (typeof value === 'number' && Math.abs(value) < FIXNUM_LIMIT) this.tagged('i', value)
    else if (typeof value !== 'object') this.bignum(BigInt(value))
    else if (Array.isArray(value) || value instanceof PHash) this.container(value)
    else if (value instanceof PFloat) this.float(value.value)
    else if (value instanceof RubySymbol) this.symbol(value.name)
    else if (value === DEFAULT) this.symbol('default')
    else this.standin(this.standins.forRichValue(value))
  }

  private container(value: Container): void {
    const link = this.links.get(value)
    const standin = link === undefined ? this.standins.forContainer(value) : undefined
    if (link !== undefined) this.tagged('@', link)
    else if (standin) this.standin(standin)
    else {
      this.links.set(value, this.objectCount)
      this.containers.push(value)
      if (Array.isArray(value)) this.values(value)
      else this.hash(value)
    }
  }

  private hash(hash: PHash): void {
    this.objectCount++
    this.tagged('{', hash.size)
    hash.forEach((value, key) => {
      this.value(key)
      this.value(value)
    })
  }

  private string(text: string): void {
    this.objectCount++
    this.utf8('"', text)
  }

  private symbol(name: string): void {
    const link = this.symbols.get(name)
    if (link !== undefined) {
      this.tagged(';', link)
      return
    }
    this.symbols.set(name, this.symbols.size)
    if (/^[ -~]*$/.test(name)) this.run(':', Buffer.from(name))
    else this.utf8(':', name)
  }

  /** The encoding is written as an instance variable, `E`. */
  private utf8(tag: string, text: string): void {
    this.tag('I')
    this.run(tag, encodeBytes(text))
    this.long(1)
    this.symbol('E')
    this.tag('T')
  }

  private float(value: number): void {
    const text = Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf').toLowerCase()
    this.objectCount++
    this.run('f', Buffer.from(text))
  }

  private bignum(value: bigint): void {
    const digits = (value < 0n ? -value : value).toString(16)
    const words = Math.ceil(digits.length / 4)
    this.objectCount++
    this.tag('l')
    this.tagged(value < 0n ? '-' : '+', words)
    this.raw(Buffer.from(digits.padStart(words * 4, '0'), 'hex').reverse())
  }

  private standin(payload: Uint8Array): void {
    this.objectCount++
    this.tag('u')
    this.symbol('Pupcat::Standin')
    this.long(payload.length)
    this.raw(payload)
  }

  private run(tag: string, bytes: Uint8Array): void {
    this.tagged(tag, bytes.length).raw(bytes)
  }

  private tagged(tag: string, value: number): this {
    this.tag(tag)
    this.long(value)
    return this
  }

  private long(value: number): void {
    if (value >= 0 && value < 123) this.byte(value === 0 ? 0 : value + 5)
    else {
      this.byte(value < 0 ? -4 : 4)
      for (let shift = 0; shift < 32; shift += 8) this.byte(value >> shift)
    }
  }

  private tag(tag: string): void {
    this.byte(tag.charCodeAt(0))
  }

  private byte(value: number): void {
    this.reserve(1)
    this.buffer[this.length++] = value
  }

  private raw(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.buffer.set(bytes, this.length)
    this.length += bytes.length
  }

  private reserve(count: number): void {
    if (this.length + count > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * (this.length + count))
  }
}
