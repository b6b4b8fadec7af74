import { inspectString } from '../format/quote.ts'
import { inferType } from '../pcore/infer.ts'
import { TimeValue, truncate } from '../time/time-value.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import { type Integer, integerOf, isInteger, isNumeric, type Numeric, PFloat, toDouble } from '../values/numbers.ts'
import type { Value } from '../values/value.ts'
import { type Constructor, positional } from './constructor.ts'
import { parseNumber, parseRubyFloat, parseRubyInteger } from './number-text.ts'

const HEX = '(?:0[xX][0-9A-Fa-f]+)'
const BINARY = '(?:0[bB][01]+)'
const INTEGER_TEXT = `Pattern[/\\A[+-]?\\s*(?:(?:\\d+)|${HEX}|${BINARY})\\z/]`
const FLOAT_TEXT = `Pattern[/\\A[+-]?\\s*(?:(?:(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE]-?\\d+)?)|${HEX}|(?:0[0-7]+)|${BINARY})\\z/]`
const FLOAT_ARGUMENTS = 'Struct[{from => Convertible, Optional[abs] => Boolean}]'
const FLOAT_SIGNATURES: Constructor['signatures'] = [
  { from: 'Convertible', 'abs?': 'Boolean' },
  { hash_args: 'NamedArgs' },
]

export function cannotConvert(value: Value, target: string): string {
  const subject =
    typeof value === 'string' ? `The string '${value}'` : `Value of type ${inferType(value, 'generalized')}`
  return `${subject} cannot be converted to ${target}`
}

/** Explains `(from, flag)` by its first argument, when the rest is in order. */
export function explainSource(target: string): (args: Value[]) => string | undefined {
  return ([from, flag = false, ...rest]) =>
    from !== undefined && typeof flag === 'boolean' && rest.length === 0 ? cannotConvert(from, target) : undefined
}

function absolute(number: Numeric, wanted: Value | undefined): Numeric {
  if (wanted !== true) return number
  return number instanceof PFloat
    ? new PFloat(Math.abs(number.value))
    : integerOf(BigInt(number < 0 ? -number : number))
}

/** White space may follow the sign. */
function compact(text: string): string {
  return text.replace(/\s/g, '')
}

function toInteger(from: Value | undefined, radix: Value | undefined): Integer {
  if (isInteger(from)) return from
  if (from instanceof PFloat) return integerOf(truncate(from.value))
  if (from instanceof TimeValue) return from.toInteger()
  if (typeof from !== 'string') return Number(from)
  const integer = parseRubyInteger(compact(from), typeof radix === 'number' ? radix : undefined)
  if (integer === undefined) throw badValue(`invalid value for Integer(): ${inspectString(from)}`)
  return integer
}

function toFloat(from: Value | undefined): number {
  if (isNumeric(from)) return toDouble(from)
  if (from instanceof TimeValue) return from.toFloat()
  if (typeof from !== 'string') return Number(from)
  const float = /^0b/i.test(from) ? Number(from) : parseRubyFloat(compact(from))
  if (float === undefined) throw badValue(`invalid value for Float(): ${inspectString(from)}`)
  return float
}

function toNumeric(from: Value | undefined): Numeric {
  if (isNumeric(from)) return from
  if (from instanceof TimeValue) return new PFloat(from.toFloat())
  if (typeof from !== 'string') return Number(from)
  const number = /^0b/i.test(from) ? parseRubyInteger(from) : parseNumber(from)
  if (number === undefined) throw badValue(cannotConvert(from, 'Numeric'))
  return number
}

export function integerConstructor(): Constructor {
  return {
    aliases: {
      Radix: 'Variant[Default, Integer[2, 2], Integer[8, 8], Integer[10, 10], Integer[16, 16]]',
      Convertible: `Variant[Numeric, Boolean, ${INTEGER_TEXT}, Timespan, Timestamp]`,
      NamedArgs: 'Struct[{from => Convertible, Optional[radix] => Radix, Optional[abs] => Boolean}]',
    },
    signatures: [{ from: 'Convertible', 'radix?': 'Radix', 'abs?': 'Boolean' }, { hash_args: 'NamedArgs' }],
    explainMismatch(args) {
      const [from, radix = 10, ...rest] = positional(args, ['from', 'radix', 'abs'])
      if (!isInteger(radix) || from === undefined) return undefined
      if (![2, 8, 10, 16].includes(Number(radix)))
        throw badValue(`Illegal radix: ${radix}, expected 2, 8, 10, 16, or default`)
      if (args[0] instanceof PHash && isNumeric(from)) return undefined
      return explainSource('Integer')([from, ...rest.filter((flag) => flag !== undefined)])
    },
    create(args) {
      const [from, radix, abs] = positional(args, ['from', 'radix', 'abs'])
      return absolute(toInteger(from, radix), abs)
    },
  }
}

export function floatConstructor(): Constructor {
  return {
    aliases: {
      Convertible: `Variant[Numeric, Boolean, ${FLOAT_TEXT}, Timespan, Timestamp]`,
      NamedArgs: FLOAT_ARGUMENTS,
    },
    signatures: FLOAT_SIGNATURES,
    explainMismatch: explainSource('Float'),
    create(args) {
      const [from, abs] = positional(args, ['from', 'abs'])
      return absolute(new PFloat(toFloat(from)), abs)
    },
  }
}

export function numericConstructor(): Constructor {
  return {
    aliases: {
      Convertible: `Variant[Integer, Float, Boolean, ${FLOAT_TEXT}, Timespan, Timestamp]`,
      NamedArgs: FLOAT_ARGUMENTS,
    },
    signatures: FLOAT_SIGNATURES,
    explainMismatch: explainSource('Numeric'),
    create(args) {
      const [from, abs] = positional(args, ['from', 'abs'])
      return absolute(toNumeric(from), abs)
    },
  }
}

export function booleanConstructor(): Constructor {
  return {
    signatures: [{ from: "Variant[Integer, Float, Boolean, Enum['false', 'true', 'yes', 'no', 'y', 'n', true]]" }],
    explainMismatch: (args) => (args.length === 1 ? explainSource('Boolean')(args) : undefined),
    create([from]) {
      return typeof from === 'string' ? /^[ty]/i.test(from) : toFloat(from) !== 0
    },
  }
}
