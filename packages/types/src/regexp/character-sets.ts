import { otherCases } from './case-folding.ts'
import { escapedSet, type NamedSet, posixMembers, setSource } from './named-sets.ts'
import type { PatternReader } from './pattern-reader.ts'

/** The rest of a class whose members read the same in both syntaxes. */
const PLAIN_MEMBERS = /((?:a-[fz]|A-[FZ]|[01]-9|\\[dwnt./]|[\w .:/@+=,*])+-?)\]/y

/** One character, safe both inside and outside brackets. */
function characterSource(code: number): string {
  if (code < 0x20 || code > 0x7e || code === 0x2d) return `\\u{${code.toString(16)}}`
  const char = String.fromCharCode(code)
  return '^$\\.*+?()[]{}|/'.includes(char) ? `\\${char}` : char
}

function rangeSource(from: number, to: number): string {
  return from === to ? characterSource(from) : `${characterSource(from)}-${characterSource(to)}`
}

export function literalSource(reader: PatternReader, code: number, flags: string): string {
  if (!flags.includes('i')) return characterSource(code)
  return `[${[code, ...otherCases(reader, code, code)].map(characterSource).join('')}]`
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
  const plain = flags.includes('i') ? undefined : reader.match(PLAIN_MEMBERS)?.[1]
  if (plain !== undefined) return setSource({ members: plain, negated })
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
  union.members += rangeSource(from, to)
  if (!flags.includes('i')) return
  // Ruby loses the other case of a Latin-1 letter, unless the letter is alone in its class.
  const isAlone = from === to && union.members === characterSource(from) && reader.peek() === ']'
  const others = otherCases(reader, from, to).filter((code) => isAlone || code < 0x80 || code > 0xff)
  union.members += others.map(characterSource).join('')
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
