import { limitError, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import {
  Binary,
  type Integer,
  integerOf,
  isNumeric,
  labelOf,
  MAX_INTEGER,
  MIN_INTEGER,
  type Numeric,
  PFloat,
  PHash,
  parseNumber,
  rubyToString,
  stringify,
  Timespan,
  Timestamp,
  timeArithmetic,
  toDouble,
  Uri,
  type Value,
} from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { concatenate, remove } from './collections.ts'
import type { OperandPlaces } from './operand-places.ts'

type Operator = Ast.ArithmeticOperator

export function calculate(operator: Operator, a: Value, b: Value, scope: Scope, places: OperandPlaces): Value {
  if (typeof a === 'number' && typeof b === 'number') return integerArithmetic(operator, a, b, places)
  if (Array.isArray(a) || a instanceof PHash) {
    if (operator === '-') return remove(a, b)
    if (operator === '+' || operator === '<<') {
      if (operator === '<<' && a instanceof PHash) throw notApplicable(operator, a, places)
      const { limits } = scope.compilation.options
      if (Array.isArray(a) && Array.isArray(b) && a.length + b.length > limits.valueSize) {
        throw limitError(limits, 'valueSize', 'An array is too long')
      }
      return concatenate(a, operator === '<<' ? [b] : b)
    }
  }
  if (a instanceof Binary) scope.compilation.calls.memory.check()
  if (operator === '+' && (a instanceof Uri || a instanceof Binary)) return concatenate(a, b)
  const left = isTime(a) ? a : toNumeric(a, scope, places.left)
  const right = isTime(b) ? b : toNumeric(b, scope, places.right)
  if (!isNumeric(left) || !isNumeric(right)) {
    const result = timeArithmetic(operator, left, right)
    if (result === undefined) throw notApplicable(operator, left, places, right)
    return result
  }
  if (!(left instanceof PFloat) && !(right instanceof PFloat)) return integerArithmetic(operator, left, right, places)
  return floatArithmetic(operator, left, right, places)
}

export function negate(value: Value, scope: Scope, place: Place): Value {
  if (value instanceof Timespan) return timeArithmetic('*', value, -1) ?? value
  const number = toNumeric(value, scope, place)
  if (number instanceof PFloat) return new PFloat(-number.value)
  return typeof number === 'number' ? 0 - number : integerOf(-number)
}

/** A string that holds a number counts as one, which `strict=error` refuses. */
export function toNumeric(value: Value, scope: Scope, place: Place): Numeric {
  if (isNumeric(value)) return value
  const number = typeof value === 'string' ? parseNumber(value) : undefined
  if (number === undefined) {
    throw new PuppetError('BAD_OPERATION', `The value '${rubyToString(value)}' cannot be converted to Numeric.`, {
      place,
    })
  }
  const message = `The string '${value}' was automatically coerced to the numerical value ${stringify(number)}`
  const hint = 'Convert it with Integer() or Float().'
  scope.compilation.strictly(new PuppetError('BAD_OPERATION', message, { place, hint }))
  return number
}

function isTime(value: Value): value is Timespan | Timestamp {
  return value instanceof Timespan || value instanceof Timestamp
}

function integerArithmetic(operator: Operator, a: Integer, b: Integer, places: OperandPlaces): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const quick = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : Number.NaN
    // Adding zero turns the -0 of a product into 0.
    if (Number.isSafeInteger(quick)) return quick + 0
  }
  if (b === 0 && (operator === '/' || operator === '%')) {
    throw new PuppetError('BAD_OPERATION', 'Division by 0', { place: places.right })
  }
  const result = exactly(operator, BigInt(a), BigInt(b))
  if (result < MIN_INTEGER || result > MAX_INTEGER) {
    const limit = result > 0n ? 'max' : 'min'
    const hex = result > 0n ? `+0x${result.toString(16)}` : `-0x${(-result).toString(16)}`
    const message = `A '${operator}' expression resulted in a value outside of Puppet Integer ${limit} range, got '${hex}'`
    throw new PuppetError('BAD_OPERATION', message, {
      hint: `The calculation overflows: ${result} needs over 64 bits.`,
    })
  }
  return integerOf(result)
}

/** Division rounds down, and a remainder takes the divisor's sign, as in Ruby. */
function exactly(operator: Operator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b
    case '-':
      return a - b
    case '*':
      return a * b
    case '%':
      return ((a % b) + b) % b
    case '/':
      return (a - exactly('%', a, b)) / b
    case '>>':
      return exactly('<<', a, -b)
    case '<<':
      // Any longer shift overflows or empties 64 bits just the same.
      return a << (b > 128n ? 128n : b < -128n ? -128n : b)
  }
}

function floatArithmetic(operator: Operator, left: Numeric, right: Numeric, places: OperandPlaces): Value {
  const [a, b] = [toDouble(left), toDouble(right)]
  if (operator === '%') throw notApplicable(operator, left, places, left instanceof PFloat ? undefined : right)
  if (operator === '<<' || operator === '>>') {
    if (left instanceof PFloat) throw notApplicable(operator, left, places)
    return integerArithmetic(operator, left, Math.trunc(b), places)
  }
  const result = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b
  if (Math.abs(result) === Number.POSITIVE_INFINITY) {
    throw new PuppetError('BAD_OPERATION', `The result of the ${operator} expression is Infinity`, {
      place: places.left,
    })
  }
  return new PFloat(result)
}

function notApplicable(operator: Operator, left: Value, places: OperandPlaces, right?: Value): PuppetError {
  const when = right === undefined ? '' : ` when right side is ${labelOf(right)}`
  const message = `Operator '${operator}' is not applicable to ${labelOf(left)}${when}.`
  return new PuppetError('BAD_OPERATION', message, { place: places.left })
}
