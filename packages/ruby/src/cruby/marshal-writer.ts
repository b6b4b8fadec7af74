import { DEFAULT, encodeBytes, PFloat, PHash, type RichValue, type Value } from '@pupcat/types'
import { RubySymbol } from '../ruby-symbol.ts'
import { RawBytes } from './message-parts.ts'

/** Gives the list that `Pupcat::Standin._load` turns into an object. */
export interface Standins {
  standin(value: RichValue): Uint8Array
}

const FIXNUM_LIMIT = 2 ** 30

/** Writes Ruby's Marshal format, which CRuby reads in C: many times faster than any reader written in Ruby. */
export class MarshalWriter {
  /** The number by which `link` will know the next object that is written. */
  objectCount = 0
  private buffer: Buffer = Buffer.allocUnsafe(512)
  private length = 0
  private readonly symbols: Map<string, number> = new Map()

  constructor(private readonly standins: Standins) {
    this.byte(4)
    this.byte(8)
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length)
  }

  /** `count` items must follow. */
  list(count: number): void {
    this.objectCount++
    this.tagged('[', count)
  }

  /** `count` keys must follow, each with its value. */
  hash(count: number): void {
    this.objectCount++
    this.tagged('{', count)
  }

  /** The object that follows is extended with this module. */
  extended(moduleName: string): void {
    this.tag('e')
    this.symbol(moduleName)
  }

  /** An object that was written before. */
  link(number: number): void {
    this.tagged('@', number)
  }

  /** The object that `className._load` makes of `payload`. */
  custom(className: string, payload: Uint8Array): void {
    this.objectCount++
    this.tag('u')
    this.symbol(className)
    this.long(payload.length)
    this.raw(payload)
  }

  value(value: Value): void {
    if (typeof value === 'string') this.string(value)
    else if (value === null) this.tag('0')
    else if (typeof value === 'boolean') this.tag(value ? 'T' : 'F')
    else if (typeof value === 'number' && Math.abs(value) < FIXNUM_LIMIT) this.tagged('i', value)
    else if (typeof value !== 'object') this.bignum(BigInt(value))
    else if (Array.isArray(value)) this.items(value)
    else if (value instanceof PHash) this.entries(value)
    else if (value instanceof PFloat) this.float(value.value)
    else if (value instanceof RubySymbol) this.symbol(value.name)
    else if (value instanceof RawBytes) this.binary(value.bytes)
    else if (value === DEFAULT) this.symbol('default')
    else this.custom('Pupcat::Standin', this.standins.standin(value))
  }

  private items(items: readonly Value[]): void {
    this.list(items.length)
    for (const item of items) this.value(item)
  }

  private entries(hash: PHash): void {
    this.hash(hash.size)
    hash.forEach((value, key) => {
      this.value(key)
      this.value(value)
    })
  }

  private binary(bytes: Uint8Array): void {
    this.objectCount++
    this.run('"', bytes)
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
    if (!this.shortAscii(tag, text)) this.run(tag, encodeBytes(text))
    this.long(1)
    this.symbol('E')
    this.tag('T')
  }

  /** Most strings are such, and copying their characters is far quicker than encoding them. False for any other. */
  private shortAscii(tag: string, text: string): boolean {
    if (text.length > 120) return false
    const start = this.length
    this.tagged(tag, text.length).reserve(text.length)
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index)
      if (code > 127) {
        this.length = start
        return false
      }
      this.buffer[this.length++] = code
    }
    return true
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
