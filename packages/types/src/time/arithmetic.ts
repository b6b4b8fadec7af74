import { PuppetError } from '@pupcat/diagnostics'
import { labelOf } from '../pcore/label.ts'
import { integerOf, isNumeric, type Numeric, PFloat } from '../values/numbers.ts'
import type { Value } from '../values/value.ts'
import { divideAsFloats, floorDivide, secondsToNanos, TimeValue, truncate } from './time-value.ts'
import { Timespan } from './timespan.ts'
import { Timestamp } from './timestamp.ts'

/** `+ - * / %` where an operand is a Timestamp or Timespan. Undefined if the operator does not apply to the two. */
export function timeArithmetic(operator: string, a: Value, b: Value): Value | undefined {
  if (a instanceof TimeValue) {
    if (b instanceof TimeValue) return combineTimes(operator, a, b)
    return isNumeric(b) ? combineWithNumber(operator, a, b) : undefined
  }
  if (!isNumeric(a) || !(b instanceof TimeValue)) return undefined
  if (operator === '+' || operator === '*') return combineWithNumber(operator, b, a)
  return operator === '-' && b instanceof Timespan ? new Timespan(secondsToNanos(a) - b.nanos) : undefined
}

function refusal(message: string, hint?: string): PuppetError {
  return new PuppetError('BAD_OPERATION', message, { hint })
}

function shift(time: TimeValue, nanos: bigint): TimeValue {
  return time instanceof Timestamp ? new Timestamp(time.nanos + nanos) : new Timespan(time.nanos + nanos)
}

function combineTimes(operator: string, a: TimeValue, b: TimeValue): Value | undefined {
  if (operator === '+') {
    if (a instanceof Timespan) return shift(b, a.nanos)
    if (b instanceof Timespan) return shift(a, b.nanos)
    throw refusal('A Timestamp cannot be added to a Timestamp')
  }
  if (operator === '-') {
    if (b instanceof Timespan) return shift(a, -b.nanos)
    if (a instanceof Timestamp) return new Timespan(a.nanos - b.nanos)
    throw refusal('A Timestamp cannot be subtracted from a Timespan')
  }
  if (a instanceof Timestamp) return undefined
  // Puppet does say Timestamp here.
  if (operator === '*')
    throw refusal(`A Timestamp cannot be multiplied by ${labelOf(b)}`, 'A Timespan can be multiplied only by a number.')
  if (operator !== '/') return undefined
  if (b instanceof Timestamp) throw refusal('A Timespan cannot be divided by a Timestamp')
  if (b.nanos === 0n) throw refusal('The result of the / expression is Infinity')
  return new PFloat(divideAsFloats(a.nanos, b.nanos))
}

function combineWithNumber(operator: string, time: TimeValue, number: Numeric): Value | undefined {
  if (operator === '+') return shift(time, secondsToNanos(number))
  if (operator === '-') return shift(time, -secondsToNanos(number))
  if (time instanceof Timestamp) return undefined
  if (operator !== '*' && (number instanceof PFloat ? number.value : number) === 0) throw refusal('Division by 0')
  if (number instanceof PFloat) {
    if (operator === '*') return new Timespan(truncate(Number(time.nanos) * number.value))
    return operator === '/' ? new Timespan(truncate(Math.floor(Number(time.nanos) / number.value))) : undefined
  }
  const operand = BigInt(number)
  if (operator === '*') return new Timespan(time.nanos * operand)
  if (operator === '/') return new Timespan(floorDivide(time.nanos, operand))
  const seconds = BigInt(time.toInteger())
  return operator === '%' ? integerOf(seconds - floorDivide(seconds, operand) * operand) : undefined
}
