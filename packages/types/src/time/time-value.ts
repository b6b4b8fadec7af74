import { badValue } from '../values/errors.ts'
import { floatToString, type Integer, integerOf, isInteger, type Numeric, PFloat } from '../values/numbers.ts'
import { RichValue, type Value } from '../values/value.ts'

export const NANOS_PER_SECOND = 1_000_000_000n

/** What Timestamp and Timespan share: a count of nanoseconds, which compares with numbers as seconds. */
export abstract class TimeValue extends RichValue {
  constructor(readonly nanos: bigint) {
    super()
  }

  abstract get typeName(): 'Timestamp' | 'Timespan'

  /** Whole seconds, rounded down. */
  toInteger(): Integer {
    return integerOf(floorDivide(this.nanos, NANOS_PER_SECOND))
  }

  toFloat(): number {
    return divideAsFloats(this.nanos, NANOS_PER_SECOND)
  }

  compareTo(other: Value): number | undefined {
    if (other instanceof TimeValue) return other.typeName === this.typeName ? order(this.nanos, other.nanos) : undefined
    if (other instanceof PFloat) return order(this.toFloat(), other.value)
    return isInteger(other) ? order(this.toInteger(), other) : undefined
  }

  hashKey(): string {
    return `${this.typeName}:${this.nanos}`
  }
}

function order(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n)
}

/** Ruby's `fdiv`, which reduces the fraction before it rounds. `b` is not zero. */
export function divideAsFloats(a: bigint, b: bigint): number {
  let [divisor, rest] = [a, b]
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest]
  return a === 0n ? 0 : Number(a / divisor) / Number(b / divisor)
}

/** Ruby's `Float#to_i`. */
export function truncate(value: number): bigint {
  if (!Number.isFinite(value)) throw badValue(floatToString(value))
  return BigInt(Math.trunc(value))
}

export function secondsToNanos(seconds: Numeric): bigint {
  return seconds instanceof PFloat ? truncate(seconds.value * 1e9) : BigInt(seconds) * NANOS_PER_SECOND
}
