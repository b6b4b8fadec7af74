import { escapeRegexp, type Integer, integerOf, PFloat, type PRegexp, type Value } from '@pupcat/types'

/** How one directive of a format reads its field. */
interface Directive {
  /** A Ruby pattern that matches the field. */
  readonly field: string
  readonly skipsSpace: boolean
  /** Undefined when the field gives no result. */
  readonly convert: ((field: string) => Value) | undefined
}

const DIRECTIVE = /(\s*)%(?:%|(\*?)(\d*)(\[\[:\w+:\]\]|\[[^\]]*\]|[diuxofegsca]))|[^%\s]+/gi
const FLOAT = String.raw`[-+]?(?:0[xX](?:\.\h+|\h+(?:\.\h*)?)[pP][-+]?\d+|\d+(?![\d.])|\d*\.\d*(?:[eE][-+]?\d+)?)`

/** Reads fields from the start of `text` as Ruby's scanf library does, up to the first that does not match. */
export function scanf(text: string, format: string, compile: (source: string) => PRegexp): Value[] {
  const results: Value[] = []
  let rest = text
  for (const found of format.matchAll(DIRECTIVE)) {
    const { field, skipsSpace, convert } = readDirective(found)
    if (skipsSpace) rest = rest.replace(/^[ \t-\r]+/, '')
    const match = compile(`\\A(?:${field})`).exec(rest)
    if (!match) break
    if (convert) results.push(convert(match[0]))
    rest = rest.slice(match[0].length)
    if (rest === '') break
  }
  return results
}

function readDirective([whole, space, ignored, digits, letter]: RegExpMatchArray): Directive {
  const width = digits ? Number(digits) : undefined
  const conversion = letter === undefined ? undefined : conversionOf(letter, width)
  if (!conversion)
    return { field: whole.endsWith('%%') ? '%' : escapeRegexp(whole), skipsSpace: true, convert: undefined }
  const keepsSpace = letter === 'c' ? space === '' : letter?.startsWith('[') && !ignored
  return { field: conversion[0], skipsSpace: !keepsSpace, convert: ignored ? undefined : conversion[1] }
}

function conversionOf(
  letter: string,
  width: number | undefined,
): [field: string, convert: (field: string) => Value] | undefined {
  /** One or more of `unit`, leaving room for the `used` characters before them. */
  const run = (unit: string, used = 0): string => {
    if (width === undefined) return `${unit}+`
    return width > used ? `${unit}{1,${width - used}}` : '(?!)'
  }
  const signed = (prefix: string, used: number, unit: string): string =>
    `[-+]${prefix}${run(unit, used + 1)}|${prefix}${run(unit, used)}`

  if (letter.startsWith('[')) return [run(letter), String]
  if ('aefgAEFG'.includes(letter)) return [width === undefined ? FLOAT : `(?=${FLOAT})${run('\\S')}`, readFloat]
  switch (letter) {
    case 's':
      return [run('\\S'), String]
    case 'c':
      return [`.{1,${width ?? 1}}`, String]
    case 'd':
    case 'u':
      return [signed('', 0, '\\d'), (field) => readInteger(field, '')]
    case 'o':
      return [signed('', 0, '[0-7]'), (field) => readInteger(field, '0o')]
    case 'x':
    case 'X':
      return [`${signed('0[xX]', 2, '\\h')}|${signed('', 0, '\\h')}`, (field) => readInteger(field, '0x')]
    case 'i': {
      const oneDigit = width === undefined ? '[-+]?[1-9]' : '\\d'
      const field = [signed('[1-9]', 1, '\\d'), signed('0', 1, '[0-7]'), signed('0[xX]', 2, '\\h'), oneDigit].join('|')
      return [field, (found) => readInteger(found, /x/i.test(found) ? '0x' : /^[-+]?0/.test(found) ? '0o' : '')]
    }
    default:
      return undefined
  }
}

function readInteger(field: string, radixPrefix: string): Integer {
  const size = BigInt(radixPrefix + field.replace(/^[-+]?(?:0x)?/i, ''))
  return integerOf(field.startsWith('-') ? -size : size)
}

function readFloat(field: string): PFloat {
  const hex = /^([-+]?)0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)/i.exec(field)
  if (!hex) return new PFloat(Number.parseFloat(field.replace(/\.e\d.*/i, '')) || 0)
  const [, sign, whole = '', fraction = '', exponent] = hex
  const size = Number.parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
  return new PFloat(sign === '-' ? -size : size)
}
