import { type Integer, integerOf, isInteger, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { noteAsciiControl } from '../runtime/text.ts'
import { binaryString } from '../stdlib/bytes.ts'
import { floorDivide, shiftLeft } from './arithmetic.ts'
import { rationalOf } from './rational.ts'

export function asWhole(value: Value): number {
  return typeof value === 'number' ? value : decline('a value in place of a small integer')
}

function bitwise(combine: (a: bigint, b: bigint) => bigint): (self: Integer, other: Value) => Integer {
  return (self, other) =>
    isInteger(other) ? integerOf(combine(BigInt(self), BigInt(other))) : decline('bits of a non-integer')
}

/** `choose` takes a value and a power of ten, and gives how many of those to keep. */
function rounding(choose: (value: bigint, unit: bigint) => bigint): (self: Integer, digits: Value) => Integer {
  return (self, digits = 0) => {
    const unit = 10n ** BigInt(Math.min(400, Math.max(0, -asInteger(digits))))
    return integerOf(choose(BigInt(self), unit) * unit)
  }
}

export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b)
}

function count(self: Integer, block: Proc, from: number, to: number, step: number): Value {
  for (let at = from; step > 0 ? at <= to : at >= to; at += step) block.yield1(at)
  return self
}

export function integerMethods(): Methods<Integer> {
  return {
    plain: {
      'to_s inspect': (self) => String(self),
      'to_s/1'(self, given) {
        const radix = asInteger(given)
        return radix >= 2 && radix <= 36 ? self.toString(radix) : decline('an invalid radix')
      },
      'to_i to_int ord': (self) => self,
      'succ next': (self) => integerOf(BigInt(self) + 1n),
      pred: (self) => integerOf(BigInt(self) - 1n),
      'even?': (self) => BigInt(self) % 2n === 0n,
      'odd?': (self) => BigInt(self) % 2n !== 0n,
      size: (self) => (typeof self === 'number' ? 8 : decline('the size of a huge integer')),
      bit_length: (self) => (self === 0 || self === -1 ? 0 : (self < 0 ? ~BigInt(self) : self).toString(2).length),
      chr(self) {
        if (typeof self !== 'number' || self < 0 || self > 255) decline('chr beyond a byte')
        if (self < 32 || self === 127) noteAsciiControl(this.world)
        return self < 128 ? String.fromCharCode(self) : binaryString(this.world, Uint8Array.of(self))
      },
      'chr/1'(self, encoding) {
        const isCharacter =
          typeof self === 'number' && self >= 0 && self <= 0x10ffff && (self < 0xd800 || self > 0xdfff)
        const name = encoding instanceof Wrapper ? encoding.content : encoding
        return isCharacter && name === 'UTF-8' ? String.fromCodePoint(self) : decline('chr in this encoding')
      },
      pow(self, exponent) {
        return send(this, self, '**', [exponent])
      },
      'pow/2'(self, exponent, modulus) {
        return send(this, send(this, self, '**', [asWhole(exponent)]), '%', [asWhole(modulus)])
      },
      to_r: (self) => rationalOf(self, 1),
      quo: (self, other) => rationalOf(self, other),
      gcd: bitwise(gcd),
      lcm: bitwise((a, b) => (a === 0n || b === 0n ? 0n : gcd(a * b, 0n) / gcd(a, b))),
      'digits/1'(self, given = 10) {
        const radix = asWhole(given)
        if (self < 0 || radix < 2 || radix > 36) decline('these digits')
        return Array.from(self.toString(radix), (digit) => Number.parseInt(digit, radix)).reverse()
      },
      'allbits?': (self, mask) => bitwise((a, b) => ~a & b)(self, mask) === 0,
      'anybits?': (self, mask) => bitwise((a, b) => a & b)(self, mask) !== 0,
      'nobits?': (self, mask) => bitwise((a, b) => a & b)(self, mask) === 0,
      '&': bitwise((a, b) => a & b),
      '|': bitwise((a, b) => a | b),
      '^': bitwise((a, b) => a ^ b),
      '~': (self) => integerOf(~BigInt(self)),
      '<<': (self, bits) => shiftLeft(self, asWhole(bits)),
      '>>': (self, bits) => shiftLeft(self, -asWhole(bits)),
      '[]': (self, bit) => (asWhole(bit) < 0 ? 0 : Number((BigInt(self) >> BigInt(asWhole(bit))) & 1n)),
      'floor/1': rounding(floorDivide),
      'ceil/1': rounding((value, unit) => -floorDivide(-value, unit)),
      'truncate/1': rounding((value, unit) => value / unit),
      'round/1': rounding((value, unit) => (value + (value < 0n ? -unit : unit) / 2n) / unit),
    },
    iterators: {
      times: (self, block) => count(self, block, 0, asWhole(self) - 1, 1),
      upto: (self, block, last) => count(self, block, asWhole(self), asWhole(last), 1),
      downto: (self, block, last) => count(self, block, asWhole(self), asWhole(last), -1),
    },
  }
}
