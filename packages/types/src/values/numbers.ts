import { RichValue, type Value } from './value.ts'

export type Integer = number | bigint
export type Numeric = Integer | PFloat

export const MAX_INTEGER: bigint = 2n ** 63n - 1n
export const MIN_INTEGER: bigint = -(2n ** 63n)

export class PFloat extends RichValue {
  constructor(readonly value: number) {
    super()
  }

  hashKey(): string {
    return `float:${this.value}`
  }

  toString(): string {
    return floatToString(this.value)
  }
}

/** The one form of an Integer: a number while it is safe. */
export function integerOf(value: bigint): Integer {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value
}

export function isInteger(value: Value | undefined): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint'
}

export function isNumeric(value: Value | undefined): value is Numeric {
  return isInteger(value) || value instanceof PFloat
}

export function toDouble(value: Numeric): number {
  return value instanceof PFloat ? value.value : Number(value)
}

/** Ruby's `Float#to_s`: the shortest digits that read back, with an exponent below 1e-4 and for whole numbers from 1e15. */
export function floatToString(value: number): string {
  if (!Number.isFinite(value)) return String(value)
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  const size = Math.abs(value)
  if (Number.isInteger(value) && size < 1e15) return `${value}.0`
  if (!Number.isInteger(value) && size >= 1e-4) return String(value)
  const [digits = '', exponent = ''] = value.toExponential().split('e')
  return `${digits.includes('.') ? digits : `${digits}.0`}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`
}
