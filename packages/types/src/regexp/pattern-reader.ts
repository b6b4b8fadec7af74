import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import { charWidthAt, decodeBytes, isValidText } from '../values/text.ts'
import { escapeSource } from './source-text.ts'

const CONTROL_ESCAPES = 'tnvfrae'
const CONTROL_CODES = [9, 10, 11, 12, 13, 7, 27]

/** A position in the source of a Ruby regex. */
export class PatternReader {
  position = 0
  /** Set once the result is right only for the kind of text that it was made for. */
  dependsOnText = false

  constructor(
    readonly source: string,
    readonly flags: string,
    /** Whether the text to match is all ASCII, which allows far cheaper character sets. */
    readonly asciiText: boolean,
  ) {}

  /** The empty string at the end. */
  peek(offset = 0): string {
    return this.source.charAt(this.position + offset)
  }

  next(): string {
    const start = this.position
    this.position += charWidthAt(this.source, start)
    return this.source.slice(start, this.position)
  }

  skip(text: string): boolean {
    if (!this.source.startsWith(text, this.position)) return false
    this.position += text.length
    return true
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.source)
    if (found) this.position = pattern.lastIndex
    return found
  }

  expect(pattern: RegExp, reason: string): RegExpExecArray {
    const found = this.match(pattern)
    if (!found) throw this.error(reason)
    return found
  }

  checkDepth(depth: number): void {
    if (depth > DEFAULT_LIMITS.nesting) throw this.error('parse depth limit over')
  }

  error(reason: string): PuppetError {
    return new PuppetError('BAD_REGEXP', `${reason}: /${escapeSource(this.source)}/${this.flags}`)
  }

  /** The code point of an escape that stands for one character; `letter` follows the backslash, and is read. */
  escapedCodePoint(letter: string): number {
    if (letter === '') throw this.error('too short escape sequence')
    const control = CONTROL_ESCAPES.indexOf(letter)
    if (control >= 0) return CONTROL_CODES[control] ?? 0
    if (letter === 'x' || (letter >= '0' && letter <= '7')) return this.encodedCharacter(letter)
    if (letter === 'u') return this.unicodeEscape()
    if (letter === 'M') throw this.error('too short escaped multibyte character')
    if (letter !== 'c' && letter !== 'C') return letter.codePointAt(0) ?? 0
    const [, char = ''] = this.expect(letter === 'c' ? /([ -~])/y : /-([ -~])/y, 'too short escape sequence')
    return (char === '\\' ? this.escapedCodePoint(this.next()) : char.charCodeAt(0)) & 0x1f
  }

  private unicodeEscape(): number {
    const [, four, braced] = this.expect(/([\da-f]{4})|\{\s*([\da-f]{1,6})\s*\}/iy, 'invalid Unicode escape')
    const code = Number.parseInt(four ?? braced ?? '', 16)
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw this.error('invalid Unicode range')
    return code
  }

  /** A character written as the bytes of its UTF-8, each in hexadecimal or octal. */
  private encodedCharacter(letter: string): number {
    const bytes = [this.byte(letter)]
    while (!isValidText(decodeBytes(Uint8Array.from(bytes)))) {
      if (bytes.length === 4) throw this.error('invalid multibyte escape')
      bytes.push(this.byte(this.expect(/\\([x0-7])/y, 'invalid multibyte escape')[1] ?? ''))
    }
    return decodeBytes(Uint8Array.from(bytes)).codePointAt(0) ?? 0
  }

  private byte(letter: string): number {
    if (letter === 'x') return Number.parseInt(this.expect(/[\da-f]{1,2}/iy, 'invalid hex escape')[0], 16)
    const code = Number.parseInt(letter + this.match(/[0-7]{0,2}/y)?.[0], 8)
    if (code > 0xff) throw this.error('invalid escape code')
    return code
  }
}

/** Writes `\u{61 62}` as one escape a character. */
export function splitCodePointLists(source: string): string {
  if (!source.includes('\\u{')) return source
  return source.replace(/\\u\{([\da-fA-F\s]+)\}|\\./gs, (whole, list?: string) => {
    return list === undefined ? whole : `\\u{${list.trim().split(/\s+/).join('}\\u{')}}`
  })
}
