import { bufferOf, encodeBytes, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger, asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'

const RAW_BYTE_BASE = 0xdc00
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
  return text instanceof WideString ? text.content : bufferOf(encodeBytes(asString(text)))
}

/**
 * A string in Ruby's binary encoding: one character for each byte, whether or not they would be UTF-8.
 * `inputs` are the values that it was made from.
 */
export function binaryString(world: World, bytes: Uint8Array, ...inputs: Value[]): string {
  const latin1 = bufferOf(bytes).toString('latin1')
  const text = latin1.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(RAW_BYTE_BASE + byte.charCodeAt(0)))
  if (text !== '') world.binaryTexts.push(text)
  if (inputs.includes(text)) textsInTwoEncodings(world).add(text)
  return text
}

/** Those that Ruby holds both as binary and as text, so that the text does not tell which one a value is. */
export function textsInTwoEncodings(world: World): Set<string> {
  return world.memo(textsInTwoEncodings, () => new Set())
}

/** An empty binary string. Whatever is appended to it is binary too, so any string of this call may be. */
export function binaryBuffer(world: World): string {
  world.binaryTexts.push('')
  return ''
}

export function stringByteMethods(): Methods<Value> {
  return {
    plain: {
      bytes: (self) => [...bytesOf(self)],
      bytesize: (self) => bytesOf(self).length,
      getbyte: (self, index) => bytesOf(self).at(asInteger(index)) ?? null,
      'sum/1'(self, given = 16) {
        const bits = asInteger(given)
        const total = bytesOf(self).reduce((sum, byte) => sum + byte, 0)
        return bits > 0 && bits < 53 ? total % 2 ** bits : total
      },
      b(self) {
        return self === '' ? binaryBuffer(this.world) : binaryString(this.world, bytesOf(self), self)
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
