import { PType } from '../pcore/type.ts'
import { PRegexp } from '../regexp/regexp.ts'
import { rubySplit } from '../regexp/split.ts'
import { Binary } from '../values/binary.ts'
import { badValue } from '../values/errors.ts'
import { type Integer, isInteger, PFloat } from '../values/numbers.ts'
import { capitalize, decodeBytes, downcase, isValidText, strip, upcase } from '../values/text.ts'
import { Uri } from '../values/uri.ts'
import { DEFAULT, type Value } from '../values/value.ts'
import { fitText } from './directive.ts'
import type { Format } from './format-map.ts'
import { inspectBytes, inspectString, puppetQuote } from './quote.ts'
import { sprintf } from './sprintf.ts'

const NUMBER_LETTERS = 'dxXobBeEfgGaA'

/** Returns the format's letter. */
export function checkLetter({ letter }: Format, typeName: string, letters: string): string {
  if (letters.includes(letter)) return letter
  throw badValue(
    `Illegal format '${letter}' specified for value of ${typeName} type - expected one of the characters '${letters}'`,
  )
}

/** Formats a value that is neither a collection nor an Object. */
export function formatScalar(value: Value, format: Format): string {
  const alternate = format.flags.includes('#')
  if (typeof value === 'string') return formatString(value, format, alternate)
  if (typeof value === 'boolean') return formatBoolean(value, format, alternate)
  if (isInteger(value)) return formatInteger(value, format, alternate)
  if (value === null) return fitText(undefText(format, alternate), format)
  if (value instanceof Binary) return formatBinary(value, format, alternate)
  if (value === DEFAULT) {
    const word = checkLetter(format, 'Default', 'dDsp') === 'D' ? 'Default' : 'default'
    return fitText(quotedIf(alternate, word), format)
  }
  if (value instanceof PFloat && checkLetter(format, 'Float', `${NUMBER_LETTERS}sp`) === 's') {
    return asText(quotedIf(alternate, value.toString()), format)
  }
  if (value instanceof PType) {
    return asText(quotedIf(checkLetter(format, 'Type', 'sp') === 's' && alternate, value.toString()), format)
  }
  if (value instanceof PRegexp) {
    if (checkLetter(format, 'Regexp', 'sp') === 'p') return asText(value.toString(), format)
    return asText(alternate ? puppetQuote(value.toPatternString()) : value.toPatternString(), format)
  }
  if (value instanceof Uri) {
    const quoted = puppetQuote(value.toString())
    return checkLetter(format, 'URI', 'sp') === 'p'
      ? `URI(${quoted})`
      : asText(alternate ? quoted : value.toString(), format)
  }
  return sprintf(format.text, [value])
}

/** Through `sprintf`, which refuses the flags that only containers take. */
function asText(text: string, format: Format): string {
  return sprintf(`${format.text.slice(0, -1)}s`, [text])
}

function quotedIf(quoted: boolean, text: string): string {
  return quoted ? `"${text}"` : text
}

function undefText(format: Format, alternate: boolean): string {
  switch (checkLetter(format, 'Undef', `nu${NUMBER_LETTERS}vVsp`)) {
    case 'n':
      return alternate ? 'null' : 'nil'
    case 'u':
      return alternate ? 'undefined' : 'undef'
    case 'v':
      return 'n/a'
    case 'V':
      return 'N/A'
    case 's':
      return quotedIf(alternate, '')
    case 'p':
      return quotedIf(alternate, 'undef')
    default:
      return 'NaN'
  }
}

function formatBoolean(value: boolean, format: Format, alternate: boolean): string {
  const letter = checkLetter(format, 'Boolean', `tTyY${NUMBER_LETTERS}sp`)
  if (NUMBER_LETTERS.includes(letter)) return formatInteger(Number(value), format, alternate)
  if (letter === 's' || letter === 'p') return fitText(String(value), format)
  const answer = value ? 'yes' : 'no'
  const word = 'tT'.includes(letter) ? String(value) : answer
  const cased = 'TY'.includes(letter) ? capitalize(word) : word
  return fitText(alternate ? cased.charAt(0) : cased, format)
}

function formatInteger(value: Integer, format: Format, alternate: boolean): string {
  const letter = checkLetter(format, 'Integer', `${NUMBER_LETTERS}spc`)
  if (letter === 'c' || letter === 's')
    return asText(quotedIf(alternate, sprintf(letter === 'c' ? '%c' : '%d', [value])), format)
  return sprintf(format.text, [letter === 'f' ? new PFloat(Number(value)) : value])
}

function formatString(value: string, format: Format, alternate: boolean): string {
  const letter = checkLetter(format, 'String', 'cCudspt')
  if (letter === 's') return asText(value, format)
  if (letter === 'p') return fitText(puppetQuote(value, alternate), format)
  const changed = changeString(value, letter)
  return alternate ? fitText(puppetQuote(changed), format) : asText(changed, format)
}

function changeString(value: string, letter: string): string {
  if (letter === 'C') return rubySplit(value, '::').map(capitalize).join('::')
  if (letter === 'c') return capitalize(value)
  if (letter === 't') return strip(value)
  return letter === 'u' ? upcase(value) : downcase(value)
}

function formatBinary(value: Binary, format: Format, alternate: boolean): string {
  const letter = checkLetter(format, 'Binary', 'bButTsp')
  if (letter === 'p') return `Binary("${asText(value.toString(), format)}")`
  if (letter === 's' && alternate) return asText(inspectBytes(value.bytes), format)
  const text = binaryText(value, letter)
  return asText(alternate ? inspectString(text) : text, format)
}

function binaryText(value: Binary, letter: string): string {
  if (letter === 'B') return value.toString()
  if (letter === 'b') return value.toWrappedBase64()
  if (letter === 'u') return value.toUrlSafeBase64()
  if (letter !== 's') return letter === 't' ? 'Binary' : 'BINARY'
  const text = decodeBytes(value.bytes)
  if (!isValidText(text)) throw badValue('The Binary cannot be converted from ASCII-8BIT to UTF-8')
  return text
}
