import { type Integer, integerOf, isInteger, PFloat, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { EngineValue } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import { floorDivide } from './arithmetic.ts'
import { gcd } from './integer.ts'

/** In lowest terms, with a positive `bottom`. */
export class Rational extends EngineValue {
  readonly top: bigint
  readonly bottom: bigint

  constructor(top: bigint, bottom: bigint) {
    super()
    if (bottom === 0n) raise('ZeroDivisionError', 'divided by 0')
    const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n)
    this.top = top / divisor
    this.bottom = bottom / divisor
  }

  get classRef(): string {
    return 'Rational'
  }

  toFloat(): PFloat {
    const [top, bottom] = [Number(this.top), Number(this.bottom)]
    return Number.isSafeInteger(top) && Number.isSafeInteger(bottom)
      ? new PFloat(top / bottom)
      : decline('a huge Rational')
  }

  override equals(other: Value): boolean {
    if (other instanceof PFloat) return this.toFloat().value === other.value
    const exact = isInteger(other) ? exactly(other) : other
    return exact instanceof Rational && exact.top === this.top && exact.bottom === this.bottom
  }
}

function exactly(value: Value): Rational {
  if (value instanceof Rational) return value
  return isInteger(value) ? new Rational(BigInt(value), 1n) : decline('a Rational from this value')
}

export function rationalOf(dividend: Value, divisor: Value): Rational {
  const [a, b] = [exactly(dividend), exactly(divisor)]
  return new Rational(a.top * b.bottom, a.bottom * b.top)
}

/** `left OPERATOR right`, for a Rational on the right of another kind of number. */
export function withRational(frame: Frame, left: Integer | PFloat, operator: string, right: Rational): Value {
  return left instanceof PFloat
    ? send(frame, left, operator, [right.toFloat()])
    : send(frame, exactly(left), operator, [right])
}

export function rationalDefinition(): Definition {
  const operators: Record<string, (a: Rational, b: Rational) => Value> = {
    '+': (a, b) => new Rational(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom),
    '-': (a, b) => new Rational(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom),
    '*': (a, b) => new Rational(a.top * b.top, a.bottom * b.bottom),
    '/': rationalOf,
    '<=>': (a, b) => Math.sign(Number(a.top * b.bottom - b.top * a.bottom)),
  }
  const arithmetic = Object.entries(operators).map(([name, combine]) => [
    name,
    function (this: Frame, self: Rational, other: Value): Value {
      return other instanceof PFloat ? send(this, self.toFloat(), name, [other]) : combine(self, exactly(other))
    },
  ])
  const methods: Methods<Rational> = {
    plain: {
      ...Object.fromEntries(arithmetic),
      to_s: ({ top, bottom }) => `${top}/${bottom}`,
      inspect: ({ top, bottom }) => `(${top}/${bottom})`,
      to_r: (self) => self,
      to_f: (self) => self.toFloat(),
      numerator: ({ top }) => integerOf(top),
      denominator: ({ bottom }) => integerOf(bottom),
      'to_i truncate': ({ top, bottom }) => integerOf(top / bottom),
      floor: ({ top, bottom }) => integerOf(floorDivide(top, bottom)),
      ceil: ({ top, bottom }) => integerOf(-floorDivide(-top, bottom)),
      round: ({ top, bottom }) => integerOf((2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom)),
    },
  }
  return { parent: 'Numeric', methods: [methods] }
}
