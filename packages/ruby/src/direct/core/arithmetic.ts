import {
  type Integer,
  integerOf,
  isInteger,
  isNumeric,
  type Numeric,
  PFloat,
  PHash,
  toDouble,
  type Value,
} from '@pupcat/types'
import { floatFunction } from '../../float-functions.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asOptions, describeForError } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Proc } from '../runtime/proc.ts'
import { truncate } from './float.ts'
import { Rational, rationalOf, withRational } from './rational.ts'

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

function orRational(name: string, plain: Operator): (this: Frame, self: Numeric, other: Value) => Value {
  return function (self, other) {
    return other instanceof Rational ? withRational(this, self, name, other) : plain.call(this, self, other)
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
      '+': orRational(
        '+',
        operator(
          (a, b) => a + b,
          (a, b) => a + b,
        ),
      ),
      '-': orRational(
        '-',
        operator(
          (a, b) => a - b,
          (a, b) => a - b,
        ),
      ),
      '*': orRational(
        '*',
        operator(
          (a, b) => a * b,
          (a, b) => a * b,
        ),
      ),
      '/': orRational('/', divide),
      '% modulo': remainder,
      '**'(self, other) {
        return power(self, asOperand(this, self, other))
      },
      div: quotient,
      divmod(self, other) {
        const whole = quotient.call(this, self, other)
        const rest = remainder.call(this, self, other)
        if (!(rest instanceof PFloat)) return [whole, rest]
        return [truncate(Math.round((toDouble(self) - rest.value) / toDouble(asOperand(this, self, other)))), rest]
      },
      remainder: operator(
        (a, b) => (b === 0n ? raise('ZeroDivisionError', 'divided by 0') : a % b),
        () => decline('remainder of floats'),
        (a, b) => a % b,
      ),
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
    iterators: { 'step/2': step },
  }
}

function negate(value: Numeric): Numeric {
  return value instanceof PFloat ? new PFloat(-value.value) : typeof value === 'number' ? 0 - value : -value
}

function power(base: Numeric, exponent: Numeric): Value {
  if (isInteger(base) && typeof exponent === 'number' && exponent >= 0) {
    if (String(base).length * exponent > MOST_BITS) decline('a huge power')
    return integerOf(BigInt(base) ** BigInt(exponent))
  }
  if (isInteger(base) && isInteger(exponent)) {
    const isFraction = typeof exponent === 'number' && Math.abs(Number(base)) > 1
    return isFraction ? rationalOf(1, power(base, -exponent)) : decline('an extreme power')
  }
  return new PFloat(floatFunction('pow', [toDouble(base), toDouble(exponent)]) ?? decline('an extreme power'))
}

/** What `step` gives for floats: Ruby counts the steps first, so that errors do not add up. */
export function* floatSteps(from: number, to: number, step: number, excludesEnd: boolean): Generator<Value> {
  if (step === 0 || ![from, to, step].every(Number.isFinite)) decline('these steps')
  const exact = (to - from) / step
  const slack = Math.min(0.5, ((Math.abs(from) + Math.abs(to) + Math.abs(to - from)) / Math.abs(step)) * Number.EPSILON)
  for (let index = 0; index <= Math.floor(exact + slack); index++) {
    const at = index * step + from
    const isPast = step > 0 ? at >= to : at <= to
    if (!(isPast && excludesEnd)) yield new PFloat(isPast ? to : at)
  }
}

function step(self: Numeric, block: Proc, first: Value = null, second: Value = 1): Value {
  const { to = null, by = 1 } = first instanceof PHash ? asOptions(first, 'to', 'by') : { to: first, by: second }
  if (typeof self === 'number' && typeof by === 'number' && by !== 0 && (to === null || typeof to === 'number')) {
    for (let at = self; to === null || (by > 0 ? at <= to : at >= to); at += by) block.yield1(at)
  } else if (isNumeric(to) && isNumeric(by) && [self, to, by].some((part) => part instanceof PFloat)) {
    for (const at of floatSteps(toDouble(self), toDouble(to), toDouble(by), false)) block.yield1(at)
  } else decline('these steps')
  return self
}

export function shiftLeft(value: Integer, bits: number): Integer {
  return bits > MOST_BITS ? decline('a huge shift') : integerOf(BigInt(value) << BigInt(bits))
}
