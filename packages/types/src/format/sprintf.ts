import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { parseRubyFloat, parseRubyInteger } from '../convert/number-text.ts'
import { TimeValue, truncate } from '../time/time-value.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import { isInteger, isNumeric, PFloat, toDouble } from '../values/numbers.ts'
import { sliceCodePoints } from '../values/text.ts'
import type { Value } from '../values/value.ts'
import { type Directive, fitText, padText } from './directive.ts'
import { formatFloat } from './float-format.ts'
import { formatInteger } from './integer-format.ts'
import { inspectString } from './quote.ts'
import { rubyClassName, rubyInspect, rubyToString } from './ruby-text.ts'

/** One part of a directive: a flag, an argument's position, a name, a width or precision, or the letter that ends it. */
const PART = /([-+ #0])|(\d+)\$|<([^>]*)>|\{([^}]*)\}|(\.)?(?:\*(?:(\d+)\$)?|(\d+))|(\.)|(.?)/suy

/** Ruby's `format`. References by name, `%<name>d` and `%{name}`, read string keys of the one argument. */
export function sprintf(format: string, args: Value[]): string {
  const source = new ArgumentSource(args)
  let result = ''
  let position = 0
  for (let start = format.indexOf('%'); start >= 0; start = format.indexOf('%', position)) {
    const { text, end } = expandDirective(format, start + 1, source)
    result += format.slice(position, start) + text
    position = end
  }
  return result + format.slice(position)
}

/** Hands out arguments in turn, by number or by name; a format must keep to one of the three. */
class ArgumentSource {
  private style: string | undefined = undefined
  private taken = 0

  constructor(private readonly args: Value[]) {}

  take(number?: string): Value {
    this.use(number === undefined ? 'unnumbered' : 'numbered')
    const value = this.args[number === undefined ? this.taken++ : Number(number) - 1]
    if (value === undefined) throw badValue('too few arguments')
    return value
  }

  named(name: string, written: string): Value {
    this.use('named')
    const [hash] = this.args
    if (this.args.length !== 1 || !(hash instanceof PHash)) throw badValue('one hash required')
    const value = hash.get(name)
    if (value === undefined) throw badValue(`key${written} not found`)
    return value
  }

  private use(style: string): void {
    this.style ??= style
    if (this.style !== style) throw badValue(`${style} mixed with ${this.style}`)
  }
}

function expandDirective(format: string, start: number, source: ArgumentSource): { text: string; end: number } {
  const directive: { -readonly [K in keyof Directive]: Directive[K] } = {
    flags: '',
    width: undefined,
    precision: undefined,
    letter: 's',
  }
  let value: Value | undefined
  let hasPrecision = false
  for (let end = start; ; ) {
    PART.lastIndex = end
    const [part = '', flag, number, name, inserted, dot, starNumber, digits, bareDot, letter] = PART.exec(format) ?? []
    end += part.length
    const key = name ?? inserted
    if (number !== undefined || key !== undefined) {
      if (value !== undefined) throw badValue(`value given twice - ${part}`)
      value = key === undefined ? source.take(number) : source.named(key, part)
      if (inserted !== undefined) return { text: formatArgument(value, directive), end }
    } else if (letter !== undefined) {
      if (letter === '%' || letter === '\n' || letter === '\0') {
        if (directive.flags || directive.width !== undefined || hasPrecision)
          throw badValue('invalid format character - %')
        return { text: letter === '%' ? letter : `%${letter}`, end }
      }
      directive.letter = checkedLetter(letter)
      return { text: formatArgument(value === undefined ? source.take() : value, directive), end }
    } else if (hasPrecision) {
      throw badValue(part.startsWith('.') ? 'precision given twice' : `${flag ? 'flag' : 'width'} after precision`)
    } else if (dot ?? bareDot) {
      hasPrecision = true
      const precision = bareDot ? 0 : checkedSize(digits ?? source.take(starNumber), 'precision', digits)
      directive.precision = precision < 0 ? undefined : precision
    } else if (directive.width !== undefined) {
      throw badValue(flag ? 'flag after width' : 'width given twice')
    } else if (flag) {
      directive.flags += flag
    } else {
      const width = checkedSize(digits ?? source.take(starNumber), 'width', digits)
      if (width < 0) directive.flags += '-'
      directive.width = Math.abs(width)
    }
  }
}

function checkedLetter(letter: string): string {
  if (letter === '') throw badValue('incomplete format specifier; use %% (double %) instead')
  if (!'diuoxXbBfeEgGaAcsp'.includes(letter)) throw badValue(`malformed format string - %${letter}`)
  return letter
}

/** A width or precision: the digits in the format, or else the argument that `*` stands for. */
function checkedSize(size: Value, what: string, digits: string | undefined): number {
  if (digits === undefined && !isNumeric(size)) throw noImplicitInteger(size)
  const number = Math.trunc(isNumeric(size) ? toDouble(size) : Number(digits))
  if (Math.abs(number) > DEFAULT_LIMITS.valueSize) throw badValue(`${what} too big`)
  return number
}

function noImplicitInteger(value: Value): Error {
  return badValue(
    `no implicit conversion ${value === null ? 'from nil to integer' : `of ${rubyClassName(value)} into Integer`}`,
  )
}

function formatArgument(value: Value, directive: Directive): string {
  const { letter } = directive
  if (letter === 's') return fitText(rubyToString(value), directive)
  if (letter === 'p') return fitText(rubyInspect(value), directive)
  if (letter === 'c') return padText(character(value), directive)
  if ('diuoxXbB'.includes(letter)) return formatInteger(toInteger(value), directive)
  return formatFloat(letter === 'f' && isInteger(value) ? BigInt(value) : toFloat(value), directive)
}

function character(value: Value): string {
  if (typeof value === 'string') return sliceCodePoints(value, 0, 1)
  if (!isNumeric(value)) throw noImplicitInteger(value)
  const code = Math.trunc(toDouble(value))
  if (!(code >= 0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) throw badValue('invalid character')
  return String.fromCodePoint(code)
}

function unconvertible(value: Value, target: string): Error {
  if (typeof value === 'string') return badValue(`invalid value for ${target}(): ${inspectString(value)}`)
  const name = value === null || typeof value === 'boolean' ? rubyInspect(value) : rubyClassName(value)
  return badValue(`can't convert ${name} into ${target}`)
}

function toInteger(value: Value): bigint {
  if (value instanceof PFloat) return truncate(value.value)
  const integer =
    typeof value === 'string' ? parseRubyInteger(value) : value instanceof TimeValue ? value.toInteger() : value
  if (!isInteger(integer)) throw unconvertible(value, 'Integer')
  return BigInt(integer)
}

function toFloat(value: Value): number {
  if (isNumeric(value)) return toDouble(value)
  if (value instanceof TimeValue) return value.toFloat()
  const float = typeof value === 'string' ? parseRubyFloat(value) : undefined
  if (float === undefined) throw unconvertible(value, 'Float')
  return float
}
