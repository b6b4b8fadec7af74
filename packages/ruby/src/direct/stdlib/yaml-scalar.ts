import { resolvePlain } from '@pupcat/loader'
import { codePointLength, isValidText, lazy } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'

export type Style = 'plain' | 'single' | 'double' | 'literal' | 'folded'

const UNPRINTABLE = /[^\n -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/u
const startsWithNoWord = lazy(() => /(?:^|\n(?!$))[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc}][^"]*(?:\n|$)/u)
const CANNOT_BE_PLAIN = /^(?:---|\.\.\.|[#,[\]{}&*!|>'"%@` ]|[-?](?: |$))|:(?: |$)| #| $|\n/
const ESCAPES = new Map(
  Array.from('\0\x07\b\t\n\v\f\r\x1b"\\', (character, index) => [character, '0abtnvfre"\\'[index]]),
)

/** The style that Psych asks for, so that a string reads back as a string. */
export function wantedStyle(text: string, longest: number): Style {
  if (!isValidText(text) || /[\x85\u2028\u2029]/.test(text) || text === '<<') {
    decline('YAML of an unusual string')
  }
  if (/\n(?!\n?$)/.test(text)) return 'literal'
  if (text === 'y' || text === 'n') return 'double'
  if (text.length > longest && codePointLength(text) > longest) return 'folded'
  if (startsWithNoWord().test(text)) return 'double'
  const date = /^(\d{4})-(\d\d?)-(\d\d?)/.exec(text)
  if (date && !(Number(date[2]) >= 1 && Number(date[2]) <= 12 && Number(date[3]) >= 1 && Number(date[3]) <= 28)) {
    const [, year = 0, month = 0, day = 0] = date.map(Number)
    if (new Date(Date.UTC(year, month - 1, day)).getUTCMonth() !== month - 1) decline('YAML of an impossible date')
  }
  return typeof resolvePlain(text) !== 'string' || /^0[0-7]*[89]/.test(text) ? 'single' : 'plain'
}

/** The nearest style that can hold the text. */
export function possibleStyle(text: string, wanted: Style): Style {
  if (wanted === 'double' || UNPRINTABLE.test(text) || text.includes(' \n')) return 'double'
  if (wanted === 'literal' || wanted === 'folded') return text.endsWith(' ') ? 'double' : wanted
  if (wanted === 'plain' && !CANNOT_BE_PLAIN.test(text)) return 'plain'
  return text.includes('\n ') ? 'double' : 'single'
}

export function escapeInDoubleQuotes(character: string): string {
  const letter = ESCAPES.get(character)
  if (letter !== undefined) return `\\${letter}`
  if (!UNPRINTABLE.test(character)) return character
  const code = character.codePointAt(0) ?? 0
  const [prefix, digits] = code <= 0xff ? ['x', 2] : code <= 0xffff ? ['u', 4] : ['U', 8]
  return `\\${prefix}${code.toString(16).toUpperCase().padStart(Number(digits), '0')}`
}
