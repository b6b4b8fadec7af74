import type { PatternReader } from './pattern-reader.ts'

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

const SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', h: 'xdigit', s: 'space', w: 'word' }

/** A set of characters: what stands between the brackets of a JavaScript class, or all but those. */
export interface NamedSet {
  readonly members: string
  readonly negated: boolean
}

export function setSource({ members, negated }: NamedSet): string {
  return `[${negated ? '^' : ''}${members}]`
}

export function posixMembers(reader: PatternReader, name: string, flags: string): string | undefined {
  const isCased = flags.includes('i') && (name === 'lower' || name === 'upper')
  const bracket = isCased ? ['a-zA-Z', '\\p{Cased}'] : POSIX_BRACKETS.get(name)
  if (flags.includes('a')) return bracket?.[0]
  reader.dependsOnText = true
  return bracket?.[reader.asciiText ? 0 : 1]
}

/** `\d` and its like, which are ASCII without the option `u`, or `\p{..}`. `letter` follows the backslash. */
export function escapedSet(reader: PatternReader, letter: string, flags: string): NamedSet | undefined {
  const lower = letter.toLowerCase()
  const shorthand = SHORTHANDS[lower]
  if (shorthand !== undefined) {
    return { members: posixMembers(reader, shorthand, flags.includes('u') ? '' : 'a') ?? '', negated: letter !== lower }
  }
  if (lower !== 'p' || reader.peek() !== '{') return undefined
  const [, caret, name = ''] = reader.expect(/\{(\^?)([^}]*)\}/y, 'invalid character property name')
  const key = name.toLowerCase().replace(/[ _-]/g, '')
  const members =
    key === 'punct' ? '\\p{P}' : (posixMembers(reader, key, flags.replace('a', '')) ?? unicodeProperty(name))
  if (members === undefined) throw reader.error(`invalid character property name {${name}}`)
  return { members, negated: (letter === 'P') !== (caret === '^') }
}

/** Ruby takes a category, property or script in any case; JavaScript only as Unicode spells it. */
function unicodeProperty(name: string): string | undefined {
  if (!/^[\w -]+$/.test(name)) return undefined
  const words = name.toLowerCase().split(/[ _-]/)
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('_')
  return [`\\p{${name}}`, `\\p{${titled}}`, `\\p{Script=${titled}}`].find((property) => {
    try {
      return Boolean(new RegExp(property, 'u'))
    } catch {
      return false
    }
  })
}

/** `\b` or `\B`, which unlike `\w` know all of Unicode's letters. */
export function wordBoundary(reader: PatternReader, letter: string, flags: string): string {
  reader.dependsOnText = true
  if (reader.asciiText || flags.includes('a')) return `\\${letter}`
  const word = `[${UNICODE_WORD}]`
  const [afterWord, afterOther] = letter === 'b' ? '!=' : '=!'
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`
}
