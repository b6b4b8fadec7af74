import { decodeBytes, integerOf, isInteger, isValidText, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { World } from '../runtime/world.ts'
import { fromBase64, wrappedBase64 } from './base64.ts'
import { binaryString, bytesOf } from './bytes.ts'

interface Directive {
  readonly letter: string
  /** Infinity for `*`, and undefined when the template gives none. */
  readonly count: number | undefined
  readonly isBigEndian: boolean
}

/** In bytes. */
const WIDTHS: Readonly<Record<string, number>> = {
  c: 1,
  s: 2,
  i: 4,
  l: 4,
  q: 8,
  C: 1,
  S: 2,
  I: 4,
  L: 4,
  Q: 8,
  n: 2,
  N: 4,
  v: 2,
  V: 4,
}
const SIGNED = 'csilq'
/** How many bits a digit of these has. */
const DIGIT_BITS: Readonly<Record<string, number>> = { H: 4, B: 1 }

function directivesOf(template: Value): Directive[] {
  const directive = /\s*([sSiIlLqQ][<>]?|[cCnNvVaAZHBmU])(\*|\d{1,5})?\s*/g
  if (asString(template).replace(directive, '') !== '') decline('this template of pack or unpack')
  return Array.from(asString(template).matchAll(directive), ([, name = '', count]) => ({
    letter: name.charAt(0),
    count: count === undefined ? undefined : count === '*' ? Infinity : Number(count),
    isBigEndian: /[nN>]/.test(name),
  }))
}

function integerBytes(value: Value, width: number, isBigEndian: boolean): Buffer {
  if (!isInteger(value)) return decline('pack of a value that is no integer')
  const digits = BigInt.asUintN(width * 8, BigInt(value)).toString(16)
  const bytes = Buffer.from(digits.padStart(width * 2, '0'), 'hex')
  return isBigEndian ? bytes : bytes.reverse()
}

function characterBytes(code: Value): Buffer {
  const isCharacter = typeof code === 'number' && code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return isCharacter ? Buffer.from(String.fromCodePoint(code)) : decline('pack of an invalid code point')
}

function digitBytes(text: string, bits: number, count: number): Buffer {
  const digits = text.slice(0, count)
  if ((count !== Infinity && count > text.length) || !(bits === 4 ? /^[\da-z]*$/i : /^[01]*$/).test(digits)) {
    decline('pack of irregular digits')
  }
  const bytes = Buffer.alloc(Math.ceil((digits.length * bits) / 8))
  for (let index = 0; index < digits.length; index++) {
    const code = digits.charCodeAt(index)
    // Ruby takes any letter for a hexadecimal digit, by its lowest bits.
    const digit = code > 0x39 ? code + 9 : code
    const at = (index * bits) >> 3
    bytes[at] = bytes.readUInt8(at) | ((digit & (2 ** bits - 1)) << (8 - bits - ((index * bits) % 8)))
  }
  return bytes
}

function textBytes(text: Value, { letter, count }: Directive): Buffer {
  if (text === null) decline('pack of nil')
  const bits = DIGIT_BITS[letter]
  if (bits) return digitBytes(asString(text), bits, count ?? 1)
  const bytes = bytesOf(text)
  if (letter === 'm') {
    if (count !== undefined && count > 2 && count !== Infinity) decline('this template of pack')
    return Buffer.from(count === 0 ? bytes.toString('base64') : wrappedBase64(text))
  }
  const length = count === Infinity ? bytes.length + Number(letter === 'Z') : (count ?? 1)
  const field = Buffer.alloc(length, letter === 'A' ? ' ' : 0)
  bytes.copy(field)
  return field
}

function pack(world: World, items: Value[], template: Value): string {
  const directives = directivesOf(template)
  let used = 0
  const parts = directives.flatMap((directive) => {
    const { letter, count = 1, isBigEndian } = directive
    const width = WIDTHS[letter]
    const wanted = !width && letter !== 'U' ? 1 : count === Infinity ? items.length - used : count
    const taken = items.slice(used, used + wanted)
    used += wanted
    if (used > items.length) decline('pack of too few values')
    if (width) return taken.map((item) => integerBytes(item, width, isBigEndian))
    return taken.map((item) => (letter === 'U' ? characterBytes(item) : textBytes(item, directive)))
  })
  const letters = directives.map(({ letter }) => letter).join('')
  if (/^[Um]*$/.test(letters)) return Buffer.concat(parts).toString()
  return letters.includes('U') ? decline('this template of pack') : binaryString(world, Buffer.concat(parts), ...items)
}

class Unpacker {
  private rest: Buffer

  constructor(
    private readonly world: World,
    private readonly text: Value,
  ) {
    this.rest = bytesOf(text)
  }

  read({ letter, count, isBigEndian }: Directive): Value[] {
    const width = WIDTHS[letter]
    if (width) return this.integers(width, count ?? 1, isBigEndian, SIGNED.includes(letter))
    const bits = DIGIT_BITS[letter]
    if (bits) return [this.digits(bits, count ?? 1)]
    if (letter === 'U') return this.codePoints(count ?? 1)
    if (letter === 'm') return [fromBase64(this.world, this.take(Infinity).toString('latin1'), count === 0)]
    const end = letter === 'Z' && count === Infinity ? this.rest.indexOf(0) + 1 : 0
    const field = this.take(end || (count ?? 1)).toString('latin1')
    const kept = letter === 'a' ? field : field.replace(letter === 'A' ? /[ \0]+$/ : /\0.*/s, '')
    return [binaryString(this.world, Buffer.from(kept, 'latin1'), this.text)]
  }

  private take(length: number): Buffer {
    const taken = this.rest.subarray(0, length)
    this.rest = this.rest.subarray(taken.length)
    return taken
  }

  private integers(width: number, count: number, isBigEndian: boolean, isSigned: boolean): Value[] {
    return Array.from({ length: count === Infinity ? Math.floor(this.rest.length / width) : count }, () => {
      if (this.rest.length < width) return null
      const bytes = Buffer.from(this.take(width))
      const value = BigInt(`0x${(isBigEndian ? bytes : bytes.reverse()).toString('hex')}`)
      return integerOf(isSigned ? BigInt.asIntN(width * 8, value) : value)
    })
  }

  private digits(bits: number, count: number): string {
    const bytes = this.take(Math.ceil((count * bits) / 8))
    const digits = Array.from(bytes, (byte) => byte.toString(2 ** bits).padStart(8 / bits, '0'))
    return digits.join('').slice(0, count)
  }

  private codePoints(count: number): Value[] {
    const text = decodeBytes(this.rest)
    const characters = isValidText(text) ? [...text].slice(0, count) : decline('unpack of bytes that are not UTF-8')
    this.take(Buffer.byteLength(characters.join('')))
    return characters.map((character) => character.codePointAt(0) ?? 0)
  }
}

function unpack(world: World, text: Value, directives: Directive[]): Value[] {
  const unpacker = new Unpacker(world, text)
  return directives.flatMap((directive) => unpacker.read(directive))
}

export function unpackMethods(): Methods<Value> {
  return {
    plain: {
      unpack(self, template) {
        return unpack(this.world, self, directivesOf(template))
      },
      unpack1(self, template) {
        return unpack(this.world, self, directivesOf(template))[0] ?? null
      },
    },
  }
}

export function packMethods(): Methods<Value[]> {
  return {
    plain: {
      pack(self, template) {
        return pack(this.world, self, template)
      },
    },
  }
}
