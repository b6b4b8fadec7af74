import type { Scanner } from './scanner.ts'

const UNICODE_ESCAPE = /\\(?:\\|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\})/g
const ESCAPE = /\\(\r?\n|[^\r])/gu
const BAD_UNICODE = "Unicode escape '\\u' was not followed by 4 hex digits or 1-6 hex digits in {} or was > 10ffff"

const MEANINGS: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['s', ' '],
  ['\n', ''],
  ['\r\n', ''],
])

export interface Escapes {
  /** The characters that may follow a backslash; a line feed stands for any line end. */
  readonly allowed: string
  readonly warnOfOthers: boolean
}

/** The text from `start` to `end`, with its escapes applied. An unknown escape stays as it is. */
export function readText(scanner: Scanner, start: number, end: number, { allowed, warnOfOthers }: Escapes): string {
  const raw = scanner.text.slice(start, end)
  if (allowed === '' || !raw.includes('\\')) return raw
  // Puppet applies `\u` first, so a backslash that one yields can start another escape.
  const text = allowed.includes('u') && raw.includes('\\u') ? applyUnicodeEscapes(scanner, raw, end) : raw
  return text.replace(ESCAPE, (sequence: string, character: string, index: number): string => {
    const known = allowed.includes(character === '\r\n' ? '\n' : character)
    if (known && character !== 'u') return MEANINGS.get(character) ?? character
    if (known || warnOfOthers) {
      const message = known ? BAD_UNICODE : `Unrecognized escape sequence '${sequence}'`
      scanner.warn(message, start + index, start + index + sequence.length)
    }
    return sequence
  })
}

function applyUnicodeEscapes(scanner: Scanner, raw: string, end: number): string {
  return raw.replace(UNICODE_ESCAPE, (sequence: string, short?: string, long?: string): string => {
    const digits = short ?? long
    if (digits === undefined) return sequence
    const codePoint = Number.parseInt(digits, 16)
    if (codePoint > 0x10ffff || (codePoint >= 0xd800 && codePoint <= 0xdfff)) {
      throw scanner.error(BAD_UNICODE, end, end + 1, `${sequence} is not a Unicode character.`)
    }
    return String.fromCodePoint(codePoint)
  })
}
