import { bufferOf, encodeBytes, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { World } from '../runtime/world.ts'

const RAW_BYTE_BASE = 0xdc00

export function bytesOf(text: Value): Buffer {
  return bufferOf(encodeBytes(asString(text)))
}

/** A string in Ruby's binary encoding: one character for each byte, whether or not they would be UTF-8. */
export function binaryString(world: World, bytes: Uint8Array): string {
  const latin1 = bufferOf(bytes).toString('latin1')
  const text = latin1.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(RAW_BYTE_BASE + byte.charCodeAt(0)))
  if (text !== '') world.binaryTexts.push(text)
  return text
}

/** As `Base64.encode64`: lines of 60 characters. */
function wrappedBase64(text: Value): string {
  return bytesOf(text)
    .toString('base64')
    .replace(/.{1,60}/g, '$&\n')
}

function fromBase64(world: World, given: Value, isStrict: boolean): string {
  const text = isStrict ? asString(given) : asString(given).replace(/\s/g, '')
  const bytes = Buffer.from(text, 'base64')
  const canonical = bytes.toString('base64')
  const isRegular = canonical === text || (!isStrict && canonical.replace(/=+$/, '') === text)
  return isRegular ? binaryString(world, bytes) : decline('irregular Base64')
}

function unpack(world: World, text: string, given: Value): Value[] {
  const bytes = bytesOf(text)
  const template = asString(given)
  if (template === 'H*') return [bytes.toString('hex')]
  if (template === 'C*') return [...bytes]
  if (/^m[0*]?$/.test(template)) return [fromBase64(world, text, template === 'm0')]
  const [, letter, count] = /^([nN])(\*?)$/.exec(template) ?? decline('this template of unpack')
  const width = letter === 'n' ? 2 : 4
  const words = Array.from({ length: Math.floor(bytes.length / width) }, (_, at) => bytes.readUIntBE(at * width, width))
  return count === '*' ? words : [words[0] ?? null]
}

export function stringByteMethods(): Methods<string> {
  return {
    plain: {
      bytes: (self) => [...bytesOf(self)],
      bytesize: (self) => bytesOf(self).length,
      sum: (self) => bytesOf(self).reduce((total, byte) => total + byte, 0) & 0xffff,
      b(self) {
        return binaryString(this.world, bytesOf(self))
      },
      unpack(self, template) {
        return unpack(this.world, self, template)
      },
      unpack1(self, template) {
        return unpack(this.world, self, template)[0] ?? null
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

export function arrayByteMethods(): Methods<Value[]> {
  return {
    plain: {
      pack(self, given) {
        const template = asString(given)
        const [first = null] = self
        if (template === 'm0') return bytesOf(first).toString('base64')
        if (template === 'm' || template === 'm*') return wrappedBase64(first)
        if (template === 'H*' && /^(?:[\da-f]{2})*$/i.test(asString(first))) {
          return binaryString(this.world, Buffer.from(asString(first), 'hex'))
        }
        const [, letter] = /^([cCnN])\*$/.exec(self.length === 1 ? template.replace(/^.$/, '$&*') : template) ?? []
        if (letter === undefined) decline('this template of pack')
        const width = letter === 'N' ? 4 : letter === 'n' ? 2 : 1
        const bytes = Buffer.alloc(self.length * width)
        for (const [at, item] of self.entries()) {
          if (typeof item !== 'number') decline('pack of a value that is no small integer')
          bytes.writeUIntBE(Number(BigInt.asUintN(width * 8, BigInt(item))), at * width, width)
        }
        return binaryString(this.world, bytes)
      },
    },
  }
}

export function base64Functions(): Methods<Value> {
  return {
    plain: {
      encode64: (_, text) => wrappedBase64(text),
      strict_encode64: (_, text) => bytesOf(text).toString('base64'),
      urlsafe_encode64: (_, text) => bytesOf(text).toString('base64').replaceAll('+', '-').replaceAll('/', '_'),
      decode64(_, text) {
        return fromBase64(this.world, text, false)
      },
      strict_decode64(_, text) {
        return fromBase64(this.world, text, true)
      },
      urlsafe_decode64(_, given) {
        const text = asString(given).replaceAll('-', '+').replaceAll('_', '/')
        return fromBase64(
          this.world,
          text.endsWith('=') ? text : text.padEnd(Math.ceil(text.length / 4) * 4, '='),
          true,
        )
      },
    },
  }
}
