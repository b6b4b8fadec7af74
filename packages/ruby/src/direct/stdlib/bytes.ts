import { bufferOf, encodeBytes, isValidText, type Value } from '@pupcat/types'
import { mayKeepEncoding } from '../../encodings/resemblance.ts'
import { decline } from '../runtime/decline.ts'
import { asInteger, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { emptyBinaryString, ONLY_BYTES, RAW_BYTE_BASE } from './binary-buffer.ts'

const PRINTABLE = /^[\t-~]+$/
/** These keep a string's encoding, and may leave no likeness to it. */
const REWRITES_STRINGS = /\.(?:tr|g?sub|rjust|center|prepend|insert|delete|squeeze)\b/
export const WIDE_STRING = 'a string in UTF-16'

/** A string in UTF-16. It serves only as bytes, and is declined anywhere else. */
export class WideString extends Wrapper<Buffer> {
  constructor(bytes: Buffer) {
    super(WIDE_STRING, bytes)
  }

  override equals(): never {
    return decline(`== on ${WIDE_STRING}`)
  }
}

export function bytesOf(text: Value): Buffer {
  if (text instanceof WideString) return text.content
  // The low byte of each such character is the byte that it stands for.
  return ONLY_BYTES.test(asString(text)) ? Buffer.from(asString(text), 'latin1') : bufferOf(encodeBytes(asString(text)))
}

/** One character for each byte, which `bytesOf` turns back. */
export function rawText(bytes: Uint8Array): string {
  const wide = Buffer.allocUnsafe(bytes.length * 2)
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    wide[at * 2] = byte
    wide[at * 2 + 1] = byte < 0x80 ? 0 : RAW_BYTE_BASE >> 8
  }
  return wide.toString('utf16le')
}

/**
 * A string in Ruby's binary encoding: one character for each byte, whether or not they would be UTF-8.
 * `inputs` are the values that it was made from.
 */
export function binaryString(world: World, bytes: Uint8Array, ...inputs: Value[]): string {
  const text = rawText(bytes)
  if (text !== '') world.binaryTexts.push(text)
  if (inputs.includes(text)) textsInTwoEncodings(world).add(text)
  return text
}

/** Those that Ruby holds both as binary and as text, so that the text does not tell which one a value is. */
export function textsInTwoEncodings(world: World): Set<string> {
  return world.memo(textsInTwoEncodings, () => new Set())
}

/** A string made from a binary one may have either encoding, depending on how it was made. */
export function mayBeBinary({ binaryTexts, position }: World, text: string): boolean {
  if (!isValidText(text)) return true
  if (text === '') return false
  const resembles = (binary: string): boolean =>
    isValidText(binary) ? mayKeepEncoding(text, binary) : binary.includes(text)
  if (binaryTexts.some(resembles)) return true
  return binaryTexts.some((binary) => PRINTABLE.test(binary)) && REWRITES_STRINGS.test(position?.source.text ?? '')
}

/** Several times quicker than spreading. */
function byteValues(bytes: Buffer): number[] {
  const values: number[] = []
  for (let at = 0; at < bytes.length; at++) values.push(bytes[at] ?? 0)
  return values
}

export function stringByteMethods(): Methods<Value> {
  return {
    plain: {
      bytes: (self) => byteValues(bytesOf(self)),
      bytesize: (self) => bytesOf(self).length,
      getbyte: (self, index) => bytesOf(self).at(asInteger(index)) ?? null,
      'sum/1'(self, given = 16) {
        const bits = asInteger(given)
        const total = bytesOf(self).reduce((sum, byte) => sum + byte, 0)
        return bits > 0 && bits < 53 ? total % 2 ** bits : total
      },
      b(self) {
        return self === '' ? emptyBinaryString(this.world) : binaryString(this.world, bytesOf(self), self)
      },
    },
    iterators: {
      each_byte(self, block) {
        for (const byte of bytesOf(self)) block.yield1(byte)
        return self
      },
    },
  }
}
