import { type Place, PuppetError } from '@pupcat/diagnostics'
import {
  type Block,
  compare,
  compareBytes,
  compareVersions,
  inferType,
  isNumeric,
  labelOf,
  nounFor,
  rubyCompare,
  rubyToString,
  SemVer,
  Timespan,
  Timestamp,
  toDouble,
  type Value,
} from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on, rejecting } from '../builtin.ts'
import { warnOfCoercion } from './numbers.ts'

type Order = (a: Value, b: Value) => number

const NUMBER_TEXT = /^-?\d+(?:[._eE]\d+)?$/
const COMPARABLE = 'Variant[String, SemVer, Numeric, Timespan, Timestamp]'

/** Functions that compare values. */
export const ORDERING_FUNCTIONS: FunctionTable = defineFunctions({
  sort: () => [
    on(['String $string_value', 'Callable[2,2] &block?'], ([text], block) => sort([...text], block).join('')),
    on(['Array $array_value', 'Callable[2,2] &block?'], ([items], block) => sort(items, block)),
  ],

  max: () => extreme('max', 1),
  min: () => extreme('min', -1),

  compare: () => [
    on(['Numeric $a', 'Numeric $b'], threeWay),
    on(['String $a', 'String $b', 'Boolean $ignore_case?'], ([a, b, ignoreCase = true]) =>
      ignoreCase ? threeWay([a, b]) : compareBytes(a, b),
    ),
    on(['SemVer $a', 'SemVer $b'], threeWay),
    on(['Numeric $a', 'Variant[Timespan, Timestamp] $b'], threeWay),
    on(['Timestamp $a', 'Variant[Timestamp, Numeric] $b'], threeWay),
    on(['Timespan $a', 'Variant[Timespan, Numeric] $b'], threeWay),
    rejecting(
      [`${COMPARABLE} $a`, `${COMPARABLE} $b`, 'Any *$ignore_case'],
      ([a, b, ...rest]) => `'compare' compare(): ${explainComparison(a, b, rest)}`,
    ),
    rejecting(
      ['Any $a', 'Any $b', 'Any *$ignore_case'],
      ([a, b]) =>
        `'compare' compare(): Non comparable type. Only values of the types Numeric, String, Semver, Timestamp and Timestamp can be compared. Got ${nounFor(a)} and ${nounFor(b)}`,
    ),
  ],

  versioncmp: () => [
    on(['String $a', 'String $b', 'Boolean $ignore_trailing_zeroes?'], ([a, b, ignoreZeroes = false]) =>
      compareVersions(a, b, ignoreZeroes),
    ),
  ],
})

function threeWay([a, b]: [Value, Value]): Value {
  return compare(a, b) ?? null
}

function explainComparison(a: Value, b: Value, rest: Value[]): string {
  const [ignoreCase] = rest
  if (ignoreCase === undefined) {
    return `Can only compare values of the same type (or for Timestamp/Timespan also against Numeric). Got ${nounFor(a)} and ${nounFor(b)}`
  }
  if (typeof a !== 'string' || typeof b !== 'string')
    return 'The third argument (ignore case) can only be used when comparing strings'
  if (rest.length > 1) return `Accepts at most 3 arguments, got ${rest.length + 2}`
  return `The third argument (ignore case) must be a Boolean. Got ${nounFor(ignoreCase)}`
}

function incomparable(a: Value, b: Value, hint?: string): PuppetError {
  const second =
    typeof b === 'string' || (typeof b === 'object' && !isNumeric(b)) ? inferType(b, 'reduced').name : rubyToString(b)
  return new PuppetError('BAD_VALUE', `comparison of ${inferType(a, 'reduced').name} with ${second} failed`, { hint })
}

function naturalOrder(a: Value, b: Value): number {
  const order = rubyCompare(a, b)
  if (order === undefined) throw incomparable(a, b)
  return order
}

function blockOrder(block: Block): Order {
  return (a, b) => {
    const order = block.call([a, b])
    if (isNumeric(order)) return toDouble(order)
    throw incomparable(a, b, `The block must return a number such as -1, 0 or 1, but returned ${labelOf(order)}.`)
  }
}

function sort(items: Value[], block: Block | undefined): Value[] {
  // JavaScript hands over the later item first, and an error must name the two in Ruby's order.
  return block ? mergeSort(items, blockOrder(block)) : items.toSorted((later, earlier) => -naturalOrder(earlier, later))
}

/** Compares the same pairs as Ruby does on glibc, which shows when a block's order is inconsistent or it logs. */
function mergeSort(items: Value[], order: Order): Value[] {
  if (items.length < 2) return [...items]
  const left = mergeSort(items.slice(0, items.length >> 1), order)
  const right = mergeSort(items.slice(items.length >> 1), order)
  const merged: Value[] = []
  let next = 0
  for (const item of left) {
    while (next < right.length && order(item, right[next] ?? null) > 0) merged.push(right[next++] ?? null)
    merged.push(item)
  }
  return merged.concat(right.slice(next))
}

/** `max` for a direction of 1, `min` for -1. Both take their values as arguments or as one array. */
function extreme(name: string, direction: 1 | -1): Overload[] {
  return [
    on(['Any *$values', 'Callable[2,2] &block?'], (args, block, scope, place) => {
      const values = args.length === 1 && Array.isArray(args[0]) ? args[0] : args
      if (values.length === 0) {
        if (block) return null
        throw badArguments(`${name}(): Wrong number of arguments need at least one`)
      }
      const order = block ? blockOrder(block) : implicitOrder(name, values, scope, place)
      return values.reduce((best, value) => (order(value, best) * direction > 0 ? value : best))
    }),
  ]
}

/** Values of one ordered kind compare as that kind. Any others compare as text, or as numbers if both read as one. */
function implicitOrder(name: string, values: Value[], scope: Scope, place: Place | undefined): Order {
  if (values.every(isNumeric)) return naturalOrder
  const richKinds = scope.compilation.options.compat === 7 ? [] : [SemVer, Timespan, Timestamp]
  if (richKinds.some((kind) => values.every((value) => value instanceof kind))) return naturalOrder

  const allStrings = values.every((value) => typeof value === 'string')
  return (a, b) => {
    const left = rubyToString(a)
    const right = rubyToString(b)
    if (NUMBER_TEXT.test(left) && NUMBER_TEXT.test(right)) {
      warnOfCoercion(name, 'String to Numeric', scope, place, ', or use lambda')
      return Number(left.replace('_', '')) - Number(right.replace('_', ''))
    }
    if (!allStrings) warnOfCoercion(name, 'Any to String', scope, place, ', or use lambda')
    return compareBytes(left, right)
  }
}
