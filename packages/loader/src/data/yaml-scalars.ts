import { integerOf, PFloat, RichValue, type Value } from '@pupcat/types'

/** What Psych makes of `:name`. Puppet has no such value: Hiera turns keys into strings, and refuses most others. */
export class YamlSymbol extends RichValue {
  constructor(readonly name: string) {
    super()
  }

  hashKey(): string {
    return `symbol:${this.name}`
  }

  toString(): string {
    return this.name
  }
}

/** A scalar that Psych cannot load safely: a date, a time, or a number that Ruby then fails to read. */
export class Unloadable {
  constructor(readonly className: 'Date' | 'Time' | 'Integer' | 'Float') {}
}

const TIME = /^-?\d{4}-\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?:?(?:\d\d)?))?$/
const DATE = /^\d{4}-(?:1[012]|0?\d)-(?:3[01]|[012]?\d)$/
const SEXAGESIMAL = /^[-+]?\d[\d_]*(?::[0-5]?\d){1,2}(\.[\d_]*)?$/
const FLOAT = /^[-+]?(?:\d[\d_,]*)?\.\d*(?:[eE][-+]\d+)?$/
const INTEGER = /^[-+]?(?:0b[01_,]+|0[0-7_,]+|0|[1-9](?:[,_]?\d)*|0x[\da-fA-F_,]+)$/

/** The value that Psych gives a scalar without quotes. */
export function resolvePlain(text: string): Value | Unloadable {
  const first = text.charCodeAt(0)
  const mayBeNumeric = first >= 0x2b && first <= 0x3a
  if (!mayBeNumeric || text.includes('\n')) return text.length > 5 ? text : resolveWord(text)
  if (/^(?:0|[1-9]\d{0,14})$/.test(text)) return Number(text)
  if (first === 0x3a) return text.length > 1 ? resolveSymbol(text) : text
  if (INTEGER.test(text)) return resolveInteger(text)
  if (FLOAT.test(text)) return resolveFloat(text)
  if (TIME.test(text)) return new Unloadable('Time')
  if (DATE.test(text)) return new Unloadable('Date')
  if (/^[-+]?\.inf$/i.test(text)) return new PFloat(first === 0x2d ? -Infinity : Infinity)
  if (/^\.nan$/i.test(text)) return new PFloat(Number.NaN)
  return SEXAGESIMAL.test(text) ? resolveSexagesimal(text) : text
}

/** Psych tests these line by line, so a short scalar of several lines can be a boolean too. */
function resolveWord(text: string): Value {
  if (text === '' || text === '~') return null
  if (/(?:^|\n)[^ytonf~]/i.test(text)) return text
  if (/^null$/im.test(text)) return null
  if (/^(?:yes|true|on)$/im.test(text)) return true
  return /^(?:no|false|off)$/im.test(text) ? false : text
}

function resolveSymbol(text: string): YamlSymbol {
  const quoted = /^:(["'])(.*)\1/.exec(text)?.[2]
  return new YamlSymbol((quoted ?? text).replace(/^:/, ''))
}

function resolveInteger(text: string): Value | Unloadable {
  const digits = text.replace(/[-+,_]/g, '')
  if (digits === '0x' || digits === '0b') return new Unloadable('Integer')
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o'))
  return integerOf(text[0] === '-' ? -size : size)
}

function resolveFloat(text: string): Value | Unloadable {
  if (/^[-+]?\.$/.test(text)) return text
  const value = Number(text.replace(/[,_]/g, ''))
  return Number.isNaN(value) ? new Unloadable('Float') : new PFloat(value)
}

/** Psych weighs the first part as hours even when there are only two, and lets a sign apply to that part alone. */
function resolveSexagesimal(text: string): Value {
  const parts = text.split(':').map((part) => part.replace(/(?:__|(?<=\.)_|_(?!\d)).*|_/g, ''))
  if (text.includes('.'))
    return new PFloat(parts.reduce((sum, part, index) => sum + Number(part) * 60 ** (2 - index), 0))
  return integerOf(parts.reduce((sum, part, index) => sum + BigInt(part) * 60n ** BigInt(2 - index), 0n))
}
