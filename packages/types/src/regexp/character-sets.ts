import { escapedSet, type NamedSet, posixMembers, setSource } from './named-sets.ts'
import type { PatternReader } from './pattern-reader.ts'

/** No character above this one has another case. */
const LAST_CASED = 0x1e943

/** One character, safe both inside and outside brackets. */
function characterSource(code: number): string {
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a
  return isLetter ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`
}

function rangeSource(from: number, to: number): string {
  return from === to ? characterSource(from) : `${characterSource(from)}-${characterSource(to)}`
}

export function literalSource(code: number, flags: string): string {
  const others = flags.includes('i') ? otherCases(code, code) : ''
  return others === '' ? characterSource(code) : `[${characterSource(code)}${others}]`
}

/** The other cases of the letters in a range. JavaScript cannot ignore case in just a part of a pattern. */
function otherCases(from: number, to: number): string {
  let members = ''
  for (let code = from; code <= Math.min(to, LAST_CASED); code++) {
    const char = String.fromCodePoint(code)
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      const otherCode = other.codePointAt(0) ?? code
      const isNew = otherCode < from || otherCode > to
      if (isNew && other.length === char.length && code < 0x80 === otherCode < 0x80)
        members += characterSource(otherCode)
    }
  }
  return members
}

/** A union of sets. Most fit one JavaScript class; the others are patterns that each match one character. */
class Union {
  members = ''
  readonly others: string[] = []

  add(set: NamedSet | string): void {
    if (typeof set === 'string') this.others.push(set)
    else if (set.negated) this.others.push(setSource(set))
    else this.members += set.members
  }

  source(negated: boolean): string {
    if (this.others.length === 0) return setSource({ members: this.members, negated })
    // A lookahead is never retried, so sets that overlap cause no backtracking.
    return `(?:(?${negated ? '!' : '='}[${this.members}]|${this.others.join('|')})[^])`
  }
}

/** Translates a bracketed class whose `[` has been read. */
export function readClass(reader: PatternReader, flags: string, depth: number): string {
  reader.checkDepth(depth)
  const negated = reader.skip('^')
  if (reader.peek() === ']' && !reader.source.includes(']', reader.position + 1)) throw reader.error('empty char-class')
  const operands: Union[] = []
  let union = new Union()
  do {
    if (reader.skip('&&')) {
      operands.push(union)
      union = new Union()
    } else readRange(reader, flags, depth, union)
  } while (!reader.skip(']'))
  if (operands.length === 0) return union.source(negated)
  const common = [...operands, union].map((operand) => `(?=${operand.source(false)})`).join('')
  return negated ? `(?:(?!${common})[^])` : `(?:${common}[^])`
}

function readRange(reader: PatternReader, flags: string, depth: number, union: Union): void {
  const from = readMember(reader, flags, depth)
  const isRange = reader.peek() === '-' && reader.peek(1) !== ']' && !reader.source.startsWith('-&&', reader.position)
  if (typeof from !== 'number') {
    if (isRange && typeof from !== 'string') throw reader.error('unmatched range specifier in char-class')
    union.add(from)
    return
  }
  const to = isRange && reader.skip('-') ? readMember(reader, flags, depth) : from
  if (typeof to !== 'number') throw reader.error('char-class value at end of range')
  if (to < from) throw reader.error('empty range in char class')
  union.members += rangeSource(from, to) + (flags.includes('i') ? otherCases(from, to) : '')
}

/** A code point, a named set, or the source of a nested class. */
function readMember(reader: PatternReader, flags: string, depth: number): number | NamedSet | string {
  const char = reader.next()
  if (char === '') throw reader.error('premature end of char-class')
  if (char === '\\') {
    const letter = reader.next()
    return escapedSet(reader, letter, flags) ?? (letter === 'b' ? 8 : reader.escapedCodePoint(letter))
  }
  if (char !== '[') return char.codePointAt(0) ?? 0
  const start = reader.position
  const [, caret, name] = reader.match(/:(\^?)([^\]:]*):\]/y) ?? []
  if (name === undefined) return readClass(reader, flags, depth + 1)
  const members = posixMembers(reader, name, flags)
  if (members !== undefined) return { members, negated: caret === '^' }
  // An unknown name is plain characters, from the bracket on.
  reader.position = start
  return 0x5b
}
