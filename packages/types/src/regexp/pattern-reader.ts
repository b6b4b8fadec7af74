import { PuppetError } from '@pupcat/diagnostics'
import { charWidthAt } from '../values/text.ts'

/** Thrown by the quick translation at a construct that it leaves to the library. */
export class UncommonSyntax {}

const CONTROL_ESCAPES = 'tnvfrae'
const CONTROL_CODES = [9, 10, 11, 12, 13, 7, 27]

export function invalidPattern(reason: string, source: string): PuppetError {
  return new PuppetError('BAD_REGEXP', `${reason}: /${source}/`)
}

/** A position in the source of a Ruby regex. */
export class PatternReader {
  position = 0
  /** Set once the translation is right only for the kind of text that it was made for. */
  dependsOnText = false

  constructor(
    readonly source: string,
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

  error(reason: string): PuppetError {
    return invalidPattern(reason, this.source)
  }

  /** The code point of an escape that stands for one character; `letter` follows the backslash, and is read. */
  escapedCodePoint(letter: string): number {
    if (letter === '') throw this.error('too short escape sequence')
    const control = CONTROL_ESCAPES.indexOf(letter)
    if (control >= 0) return CONTROL_CODES[control] ?? 0
    if (letter === 'x') return this.byte(this.digits(/[\da-f]{1,2}/iy, 'invalid hex escape'), 16)
    if (letter >= '0' && letter <= '7') return this.byte(letter + this.match(/[0-7]{0,2}/y)?.[0], 8)
    if (letter === 'u') return this.unicodeEscape()
    if ('cCMpP'.includes(letter)) throw new UncommonSyntax()
    return letter.codePointAt(0) ?? 0
  }

  private unicodeEscape(): number {
    const braced = this.match(/\{\s*([\da-f]{1,6})\s*\}/iy)?.[1]
    if (braced === undefined && this.peek() === '{') throw new UncommonSyntax()
    const code = Number.parseInt(braced ?? this.digits(/[\da-f]{4}/iy, 'invalid Unicode escape'), 16)
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw this.error('invalid Unicode range')
    return code
  }

  private digits(pattern: RegExp, reason: string): string {
    const found = this.match(pattern)
    if (!found) throw this.error(reason)
    return found[0]
  }

  private byte(digits: string, radix: number): number {
    const code = Number.parseInt(digits, radix)
    if (code > 0x7f) throw new UncommonSyntax()
    return code
  }
}
