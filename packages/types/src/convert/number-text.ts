import { lazy } from '../pcore/lazy.ts'
import { type Integer, integerOf, type Numeric, PFloat } from '../values/numbers.ts'

const puppetNumber = lazy(
  () => /^(?:::)?[\t\p{Zs}]*([-+]?)[\t\p{Zs}]*(?:(0[xX][\da-fA-F]+|\d+)|((\d+)(\.\d+)?([eE]-?\d+)?))[\t\p{Zs}]*$/u,
)
const RUBY_INTEGER = /^[\t-\r ]*([-+]?)(\w+)[\t-\r ]*$/
const RUBY_FLOAT = /^[\t-\r ]*([-+]?(?:\d+(?:_\d+)*|(?=\.))(?:\.\d+(?:_\d+)*)?(?:e[-+]?\d+(?:_\d+)*)?)[\t-\r ]*$/i
const RUBY_HEX_FLOAT = /^[\t-\r ]*([-+]?)0x([\da-f]+)(?:\.([\da-f]+))?(?:p([-+]?\d+))?[\t-\r ]*$/i
const RADIX_PREFIXES: Readonly<Record<string, number>> = { '0b': 2, '0o': 8, '0d': 10, '0x': 16 }

/** The number that Puppet's operators read in a string. */
export function parseNumber(text: string): Numeric | undefined {
  const found = puppetNumber().exec(text)
  if (!found) return undefined
  const [, sign = '', integer, float, whole, fraction = '', exponent] = found
  if (integer !== undefined) return parseRubyInteger(sign + integer)
  if (exponent !== undefined && Number(whole + fraction) === 0) return undefined
  const value = Number(sign + float)
  return Number.isFinite(value) && !/^0\d*[89]/.test(whole ?? '') ? new PFloat(value) : undefined
}

/** Ruby's `Integer(text, radix)`. Without a radix, a prefix such as `0x` or `0` chooses it. */
export function parseRubyInteger(text: string, radix?: number): Integer | undefined {
  const [, sign, body = ''] = RUBY_INTEGER.exec(text) ?? []
  const prefixed = RADIX_PREFIXES[body.slice(0, 2).toLowerCase()]
  const base = radix ?? prefixed ?? (body.startsWith('0') ? 8 : 10)
  const written = base === prefixed ? body.slice(2) : body
  if (!/^[^_]+(?:_[^_]+)*$/.test(written)) return undefined
  let value = 0n
  for (const char of written.replaceAll('_', '')) {
    const digit = Number.parseInt(char, base)
    if (Number.isNaN(digit)) return undefined
    value = value * BigInt(base) + BigInt(digit)
  }
  return integerOf(sign === '-' ? -value : value)
}

/** Ruby's `Float(text)`. */
export function parseRubyFloat(text: string): number | undefined {
  const decimal = RUBY_FLOAT.exec(text)?.[1]
  if (decimal !== undefined) return Number(decimal.replaceAll('_', ''))
  const [, sign, whole, fraction = '', exponent = 0] = RUBY_HEX_FLOAT.exec(text) ?? []
  if (whole === undefined) return undefined
  return (sign === '-' ? -1 : 1) * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length)
}
