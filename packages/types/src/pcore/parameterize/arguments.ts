import { PuppetError } from '@pupcat/diagnostics'
import { type Integer, isInteger } from '../../values/numbers.ts'
import { DEFAULT, type Value } from '../../values/value.ts'
import { inferType } from '../infer.ts'
import { capitalLabelOf, labelOf, nounFor, withArticle } from '../label.ts'
import { IntegerType } from '../numeric.ts'
import { PType } from '../type.ts'

export function badArguments(message: string): PuppetError {
  return new PuppetError('BAD_ARGUMENTS', message)
}

/** An error about one of the keys in `[]`. It belongs at that key's place. */
export class WrongKeyError extends PuppetError {
  readonly #key: Value

  constructor(key: Value, message: string) {
    super('BAD_ARGUMENTS', message)
    this.#key = key
  }

  /** Which of the keys it is about; -1 for one inside an array. */
  indexIn(keys: readonly Value[]): number {
    return keys.indexOf(this.#key)
  }
}

export function flatten(args: readonly Value[]): Value[] {
  return args.some(Array.isArray) ? args.flatMap((arg) => (Array.isArray(arg) ? flatten(arg) : [arg])) : args.slice()
}

/** Puppet's messages name a wrong argument by its Ruby class. */
export function classOf(value: Value): string {
  if (value === null) return 'NilClass'
  if (typeof value === 'boolean') return value ? 'TrueClass' : 'FalseClass'
  if (value instanceof PType) return `Puppet::Pops::Types::P${value.name}Type`
  return value === DEFAULT ? 'Symbol' : nounFor(value)
}

export function generalName(value: Value): string {
  return inferType(value, 'generalized').toString()
}

/** `base` is a type, or the words that stand for one. */
export function checkCount(base: PType | string, count: number, min: number, max: number = min): void {
  if (count >= min && count <= max) return
  const subject = typeof base === 'string' ? base : capitalLabelOf(base)
  const allowed = max === Infinity ? `${min} or more` : max === min ? `${min}` : `${min} to ${max}`
  throw badArguments(`${subject}[] accepts ${allowed} argument${allowed === '1' ? '' : 's'}. Got ${count}`)
}

export function wrongArgument(base: PType, value: Value, expected: string): PuppetError {
  const problem = `Cannot use ${generalName(value)} where ${expected} is expected`
  return new WrongKeyError(value, `Error creating type specialization of ${labelOf(base)}, ${problem}`)
}

/** Checks that there are 1 to `max` arguments, and that `accepts` holds for each. */
export function checkEach<T extends Value>(
  base: PType,
  args: readonly Value[],
  max: number,
  expected: string,
  accepts: (value: Value) => value is T,
): [T, ...T[]] {
  checkCount(base, args.length, 1, max)
  const check = (value: Value): T => {
    if (accepts(value)) return value
    throw wrongArgument(base, value, expected)
  }
  return [check(args[0] ?? null), ...args.slice(1).map(check)]
}

export function typeArgument(base: PType, value: Value = null): PType {
  if (value instanceof PType) return value
  throw new WrongKeyError(value, `${base.name}-Type[] arguments must be types. Got ${classOf(value)}`)
}

export function isBound(value: Value | undefined): boolean {
  return isInteger(value) || value === DEFAULT
}

export function rangeOf([from, to]: readonly Value[]): IntegerType {
  const bound = (value: Value | undefined, open: number): Integer => (isInteger(value) ? value : open)
  return new IntegerType(bound(from, -Infinity), bound(to, Infinity))
}

/** A size given as an Integer type or as one or two bounds; null when there are no arguments. */
export function sizeOf(args: readonly Value[]): IntegerType | null {
  if (args.length === 0) return null
  if (args.length === 1 && args[0] instanceof IntegerType) return args[0]
  const wrong = args.find((arg) => !isBound(arg))
  if (wrong === undefined) return rangeOf(args)
  const got = wrong instanceof PType ? `${wrong.name}-Type` : classOf(wrong)
  throw new WrongKeyError(
    wrong,
    `A Type's size constraint arguments must be a single Integer type, or 1-2 integers (or default). Got ${withArticle(got)}`,
  )
}

/** Splits off the one or two bounds that may end the arguments of a Tuple or Callable. */
export function splitTrailingSize(args: readonly Value[]): [Value[], IntegerType | null] {
  const count = isBound(args.at(-1)) ? (isBound(args.at(-2)) ? 2 : 1) : 0
  return [args.slice(0, args.length - count), count === 0 ? null : rangeOf(args.slice(-count))]
}
