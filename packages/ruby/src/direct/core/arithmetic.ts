import {
  type Integer,
  integerOf,
  isInteger,
  isNumeric,
  type Numeric,
  PFloat,
  toDouble,
  type Value,
} from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { describeForError } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { truncate } from './float.ts'

type Operator = (this: Frame, self: Numeric, other: Value) => Numeric

const MOST_BITS = 100_000

function asOperand(frame: Frame, self: Numeric, other: Value): Numeric {
  if (isNumeric(other)) return other
  const { className, literal } = describeForError(frame, other)
  return raise('TypeError', `${literal ?? className} can't be coerced into ${isInteger(self) ? 'Integer' : 'Float'}`)
}

/** `onDoubles` also serves small integers, wherever its result is exact. */
function operator(
  onBigIntegers: (a: bigint, b: bigint) => bigint,
  onDoubles: (a: number, b: number) => number,
  onSmallIntegers = onDoubles,
): Operator {
  return function (self, given) {
    const other = asOperand(this, self, given)
    if (self instanceof PFloat || other instanceof PFloat) return new PFloat(onDoubles(toDouble(self), toDouble(other)))
    const quick = typeof self === 'number' && typeof other === 'number' ? onSmallIntegers(self, other) : Number.NaN
    return Number.isSafeInteger(quick) ? quick + 0 : integerOf(onBigIntegers(BigInt(self), BigInt(other)))
  }
}

export function floorDivide(a: bigint, b: bigint): bigint {
  if (b === 0n) raise('ZeroDivisionError', 'divided by 0')
  return a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n)
}

function modulo(a: number, b: number): number {
  const remainder = a % b
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder
}

export function numericMethods(): Methods<Numeric> {
  const divide = operator(
    floorDivide,
    (a, b) => a / b,
    (a, b) => (a >= 0 && b > 0 ? (a - (a % b)) / b : Number.NaN),
  )
  const remainder = operator(
    (a, b) => a - b * floorDivide(a, b),
    (a, b) => (b === 0 ? decline('a float modulo zero') : modulo(a, b)),
    modulo,
  )
  const quotient = function (this: Frame, self: Numeric, other: Value): Integer {
    if (toDouble(asOperand(this, self, other)) === 0) raise('ZeroDivisionError', 'divided by 0')
    const exact = divide.call(this, self, other)
    return exact instanceof PFloat ? truncate(Math.floor(exact.value)) : exact
  }
  return {
    plain: {
      '+': operator(
        (a, b) => a + b,
        (a, b) => a + b,
      ),
      '-': operator(
        (a, b) => a - b,
        (a, b) => a - b,
      ),
      '*': operator(
        (a, b) => a * b,
        (a, b) => a * b,
      ),
      '/': divide,
      '% modulo': remainder,
      '** pow'(self, other) {
        return power(self, asOperand(this, self, other))
      },
      div: quotient,
      divmod(self, other) {
        if (!isInteger(self) || !isInteger(other)) decline('divmod of floats')
        return [quotient.call(this, self, other), remainder.call(this, self, other)]
      },
      fdiv(self, other) {
        if (typeof self === 'bigint' || typeof other === 'bigint') decline('fdiv of a huge integer')
        return new PFloat(toDouble(self) / toDouble(asOperand(this, self, other)))
      },
      '-@': negate,
      '+@': (self) => self,
      'abs magnitude': (self) =>
        self instanceof PFloat ? new PFloat(Math.abs(self.value)) : self < 0 ? negate(self) : self,
      to_f: (self) => new PFloat(toDouble(self)),
      'zero?': (self) => toDouble(self) === 0,
      'nonzero?': (self) => (toDouble(self) === 0 ? null : self),
      'positive?': (self) => toDouble(self) > 0,
      'negative?': (self) => toDouble(self) < 0,
      'integer?': (self) => isInteger(self),
      'finite?': (self) => isInteger(self) || Number.isFinite(self.value),
      'infinite?': (self) =>
        self instanceof PFloat && Math.abs(self.value) === Infinity ? Math.sign(self.value) : null,
    },
  }
}

function negate(value: Numeric): Numeric {
  return value instanceof PFloat ? new PFloat(-value.value) : typeof value === 'number' ? 0 - value : -value
}

function power(base: Numeric, exponent: Numeric): Numeric {
  if (isInteger(base) && typeof exponent === 'number' && exponent >= 0) {
    if (String(base).length * exponent > MOST_BITS) decline('a huge power')
    return integerOf(BigInt(base) ** BigInt(exponent))
  }
  // The last digit of any other power depends on the C library.
  const [a, b] = [toDouble(base), toDouble(exponent)]
  const isExact = Number.isSafeInteger(a) && Number.isSafeInteger(b) && b >= 0 && Math.abs(a) ** b < 2 ** 52
  return isExact && b < MOST_BITS
    ? new PFloat(Number(BigInt(a) ** BigInt(b)))
    : decline('a power that is not a whole number')
}

export function shiftLeft(value: Integer, bits: number): Integer {
  return bits > MOST_BITS ? decline('a huge shift') : integerOf(BigInt(value) << BigInt(bits))
}
