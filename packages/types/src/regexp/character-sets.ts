import { type PatternReader, UncommonSyntax } from './pattern-reader.ts'

const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}'
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}'

/** The members of each POSIX bracket: in ASCII text, and in any text. */
const POSIX_BRACKETS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['ascii', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['blank', [' \\t', '\\p{Zs}\\t']],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['digit', ['\\d', '\\p{Nd}']],
  ['graph', ['!-~', UNICODE_GRAPH]],
  ['lower', ['a-z', '\\p{Lowercase}']],
  ['print', [' -~', `${UNICODE_GRAPH}\\p{Z}`]],
  ['punct', ['!-/:-@\\[-`{-~', '\\p{P}$+<=>\\^`|~']],
  ['space', ['\\t-\\r ', '\\p{White_Space}']],
  ['upper', ['A-Z', '\\p{Uppercase}']],
  ['word', ['\\w', UNICODE_WORD]],
  ['xdigit', ['\\da-fA-F', '\\da-fA-F']],
])

/** The members of `\d`, `\s` and their like, which are ASCII in Ruby. */
export function shorthandMembers(letter: string): string | undefined {
  switch (letter) {
    case 'd':
    case 'D':
    case 'w':
    case 'W':
      return `\\${letter}`
    case 's':
      return '\\t-\\r '
    case 'S':
      return '\\x00-\\x08\\x0e-\\x1f!-\\u{10ffff}'
    case 'h':
      return '\\da-fA-F'
    case 'H':
      return '\\x00-/:-@G-`g-\\u{10ffff}'
    default:
      return undefined
  }
}

/** `\b` or `\B`, which unlike `\w` know all of Unicode's letters. */
export function wordBoundary(reader: PatternReader, letter: string): string {
  reader.dependsOnText = true
  if (reader.asciiText) return `\\${letter}`
  const word = `[${UNICODE_WORD}]`
  const [afterWord, afterOther] = letter === 'b' ? '!=' : '=!'
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`
}

/** One character, safe both inside and outside brackets. */
function characterSource(code: number): string {
  return isAsciiLetter(code) ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`
}

function isAsciiLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a
}

export function literalSource(code: number, ignoreCase: boolean): string {
  const other = ignoreCase ? otherCases(code, code) : ''
  return other === '' ? characterSource(code) : `[${characterSource(code)}${other}]`
}

/** The other case of every letter in a range. JavaScript cannot ignore case in just a part of a pattern. */
function otherCases(from: number, to: number): string {
  if (to > 0x7f) throw new UncommonSyntax()
  let members = ''
  for (const first of [0x41, 0x61]) {
    const low = Math.max(from, first)
    const high = Math.min(to, first + 25)
    if (low <= high) members += rangeSource(low ^ 0x20, high ^ 0x20)
  }
  return members
}

function rangeSource(from: number, to: number): string {
  return from === to ? characterSource(from) : `${characterSource(from)}-${characterSource(to)}`
}

/** Translates a bracketed class whose `[` has been read. */
export function readClass(reader: PatternReader, ignoreCase: boolean): string {
  return `[${reader.skip('^') ? '^' : ''}${readMembers(reader, ignoreCase)}]`
}

function readMembers(reader: PatternReader, ignoreCase: boolean): string {
  if (reader.peek() === ']' && !reader.source.includes(']', reader.position + 1)) throw reader.error('empty char-class')
  let members = ''
  do {
    const from = readMember(reader, ignoreCase)
    const isRange = reader.peek() === '-' && reader.peek(1) !== ']'
    if (typeof from === 'string') {
      members += from
      if (isRange && reader.skip('-')) members += '\\-'
      continue
    }
    const to = isRange && reader.skip('-') ? readMember(reader, ignoreCase) : from
    if (typeof to === 'string') throw new UncommonSyntax()
    if (to < from) throw reader.error('empty range in char class')
    members += rangeSource(from, to) + (ignoreCase ? otherCases(from, to) : '')
  } while (!reader.skip(']'))
  return members
}

/** A code point, or the members of a set. */
function readMember(reader: PatternReader, ignoreCase: boolean): number | string {
  const char = reader.next()
  if (char === '') throw reader.error('premature end of char-class')
  if (char === '&' && reader.peek() === '&') throw new UncommonSyntax()
  if (char === '[') return readNestedSet(reader, ignoreCase)
  if (char !== '\\') return char.codePointAt(0) ?? 0
  const letter = reader.next()
  return shorthandMembers(letter) ?? (letter === 'b' ? 8 : reader.escapedCodePoint(letter))
}

function readNestedSet(reader: PatternReader, ignoreCase: boolean): string {
  if (reader.peek() === '^') throw new UncommonSyntax()
  if (reader.peek() !== ':') return readMembers(reader, ignoreCase)
  const name = reader.match(/:([a-z]+):\]/y)?.[1] ?? ''
  const bracket = POSIX_BRACKETS.get(name)
  if (!bracket) throw new UncommonSyntax()
  reader.dependsOnText = true
  const members = bracket[reader.asciiText ? 0 : 1]
  if (!ignoreCase || (name !== 'lower' && name !== 'upper')) return members
  return reader.asciiText ? 'a-zA-Z' : '\\p{Cased}'
}
