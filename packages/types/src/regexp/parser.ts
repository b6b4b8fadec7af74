import { isSpace } from '../values/text.ts'
import { readLigature } from './case-folding.ts'
import { literalSource, readClass } from './character-sets.ts'
import { GroupTable } from './group-table.ts'
import { escapedSet, setSource, wordBoundary } from './named-sets.ts'
import { PatternReader, splitCodePointLists } from './pattern-reader.ts'
import { readQuantifier } from './quantifier.ts'
import {
  type Condition,
  contains,
  EMPTY,
  fixedLength,
  type GroupId,
  type PatternNode,
  type Reference,
  test,
} from './syntax-tree.ts'

const LINE_START = '(?:^|(?<=\\n)(?!$))'
const LINE_END = '(?=\\n|$)'
/** Characters that stand for themselves in both syntaxes, up to one that a quantifier or comment follows. */
const PLAIN_RUN = /[\w !"#%&',/:;<=>@`~-]+(?![*+?{]|\(\?#)/y
const ANCHORS: Readonly<Record<string, string>> = { A: '^', z: '$', Z: '(?=\\n?$)' }

/** Escapes that stand for a pattern: a line break, and a character with its combining marks. */
const MACROS: Readonly<Record<string, string>> = {
  R: '(?>\\r\\n|[\\n-\\r\\u0085\\u2028\\u2029])',
  X: '(?>\\r\\n|\\p{Cc}|(?:\\p{RI}{2}|(?m:.))(?:[\\p{M}\\p{EMod}]|\\u200d\\p{ExtPict}?)*)',
}

export interface Pattern {
  readonly root: PatternNode
  readonly groups: GroupTable
  /** Whether text that is not ASCII needs a parse of its own. */
  readonly dependsOnText: boolean
}

/** Parses Ruby's regex syntax, for text that is all ASCII or for any text. Throws what Ruby would refuse. */
export function parsePattern(source: string, flags: string, asciiText: boolean): Pattern {
  const reader = new PatternReader(splitCodePointLists(source), flags, asciiText)
  let pattern = new PatternParser(reader, true).pattern()
  if (pattern.groups.names.size > 0) {
    // Beside named groups, plain parentheses do not capture.
    reader.position = 0
    pattern = new PatternParser(reader, false).pattern()
  }
  const problem = pattern.groups.problem()
  if (problem !== undefined) throw reader.error(problem)
  return pattern
}

class PatternParser {
  private readonly groups = new GroupTable()
  private depth = 0

  constructor(
    private readonly reader: PatternReader,
    private readonly parenthesesCapture: boolean,
  ) {}

  pattern(): Pattern {
    const { reader, groups } = this
    const root = this.alternatives(reader.flags)
    if (reader.peek() === ')') throw reader.error('unmatched close parenthesis')
    groups.close(0, root)
    return { root, groups, dependsOnText: reader.dependsOnText }
  }

  /** Reads up to a closing parenthesis or the end. */
  private alternatives(flags: string): PatternNode {
    const parts = this.branches(flags)
    return parts.length === 1 && parts[0] ? parts[0] : { kind: 'choice', parts }
  }

  private branches(flags: string): PatternNode[] {
    this.reader.checkDepth(++this.depth)
    const branches: PatternNode[] = []
    do {
      const parts: PatternNode[] = []
      while (!'|)'.includes(this.nextSignificant(flags))) parts.push(this.quantified(flags))
      branches.push(parts.length === 1 && parts[0] ? parts[0] : { kind: 'sequence', parts })
    } while (this.reader.skip('|'))
    this.depth--
    return branches
  }

  /** Skips comments, and white space under the option `x`. */
  private nextSignificant(flags: string): string {
    const { reader } = this
    for (;;) {
      const char = reader.peek()
      if (char === '(' && reader.skip('(?#')) reader.expect(/(?:[^\\)]|\\.)*\)/sy, 'end pattern in group')
      else if (!flags.includes('x')) return char
      else if (char === '#') reader.match(/[^\n]*/y)
      else if (char !== '\v' && isSpace(char.charCodeAt(0))) reader.position++
      else return char
    }
  }

  private quantified(flags: string): PatternNode {
    const plain = /[ix]/.test(flags) ? undefined : this.reader.match(PLAIN_RUN)?.[0]
    if (plain !== undefined) return test(plain, plain.length)
    if (readQuantifier(this.reader, EMPTY)) throw this.reader.error('target of repeat operator is not specified')
    for (let node = this.atom(flags), depth = this.depth; ; depth++) {
      this.reader.checkDepth(depth)
      this.nextSignificant(flags)
      const repeated = readQuantifier(this.reader, node)
      if (!repeated) return node
      node = repeated
    }
  }

  private atom(flags: string): PatternNode {
    const spellings = flags.includes('i') ? readLigature(this.reader) : undefined
    if (spellings) {
      const spell = (text: string): PatternNode => ({
        kind: 'sequence',
        parts: Array.from(text, (char) => this.literal(char.charCodeAt(0), flags)),
      })
      return { kind: 'choice', parts: spellings.map(spell) }
    }
    const char = this.reader.next()
    if (char === '(') return this.group(flags)
    if (char === '\\') return this.escape(this.reader.next(), flags)
    if (char === '^' || char === '$') return test(char === '^' ? LINE_START : LINE_END, 0)
    if (char === '.') return test(flags.includes('m') ? '[^]' : '[^\\n]', 1)
    if (char === '[') return test(readClass(this.reader, flags, this.depth), 1)
    return this.literal(char.codePointAt(0) ?? 0, flags)
  }

  private literal(code: number, flags: string): PatternNode {
    return test(literalSource(this.reader, code, flags), 1)
  }

  private escape(letter: string, flags: string): PatternNode {
    const { reader } = this
    const anchor = letter === 'b' || letter === 'B' ? wordBoundary(reader, letter, flags) : ANCHORS[letter]
    if (anchor) return test(anchor, 0)
    if (letter === 'K' || letter === 'G') return { kind: letter === 'K' ? 'keep' : 'searchStart' }
    const macro = MACROS[letter]
    if (macro) return parsePattern(macro, '', false).root
    const group = this.referredGroup(letter)
    if (group !== undefined) {
      return this.refer({ kind: letter === 'g' ? 'call' : 'backreference', group, ignoreCase: flags.includes('i') })
    }
    const set = escapedSet(reader, letter, flags)
    return set ? test(setSource(set), 1) : this.literal(reader.escapedCodePoint(letter), flags)
  }

  private referredGroup(letter: string): GroupId | undefined {
    const { reader } = this
    if (letter === 'k' || letter === 'g')
      return /[<']/.test(reader.peek()) ? this.groups.idOf(this.delimitedName()) : undefined
    if (letter < '1' || letter > '9') return undefined
    const start = reader.position
    const number = Number(letter + reader.match(/\d*/y)?.[0])
    if (number <= Math.max(9, this.groups.count)) return number
    // A number above that of any group so far is an octal escape.
    reader.position = start
    return undefined
  }

  private delimitedName(): string {
    const [, angled, quoted] = this.reader.expect(/<([^>]*)>|'([^']*)'/y, 'invalid group name <>')
    const name = angled ?? quoted
    if (!name) throw this.reader.error('group name is empty')
    return name
  }

  private refer(node: Reference | Condition): PatternNode {
    this.groups.references.push(node)
    return node
  }

  private group(flags: string): PatternNode {
    const { reader } = this
    if (!reader.skip('?')) return this.parenthesesCapture ? this.capture(flags) : this.enclosed(flags)
    if (reader.skip(':')) return this.enclosed(flags)
    if (reader.skip('>')) return { kind: 'atomic', body: this.enclosed(flags) }
    if (reader.skip('~')) return { kind: 'absent', body: this.enclosed(flags) }
    if (reader.skip('(')) return this.condition(flags)
    const look = reader.match(/<?[=!]/y)?.[0]
    if (look) return this.look(look, this.enclosed(flags))
    if (reader.peek() === '') throw reader.error('end pattern in group')
    if (!/[<']/.test(reader.peek())) return this.options(flags)
    const name = this.delimitedName()
    if (/^[-\d]|\)/.test(name)) throw reader.error(`invalid group name <${name}>`)
    return this.capture(flags, name)
  }

  private enclosed(flags: string): PatternNode {
    const body = this.alternatives(flags)
    this.close()
    return body
  }

  private close(): void {
    if (!this.reader.skip(')')) throw this.reader.error('end pattern with unmatched parenthesis')
  }

  private capture(flags: string, name?: string): PatternNode {
    return this.groups.close(this.groups.open(name), this.enclosed(flags))
  }

  private look(opening: string, body: PatternNode): PatternNode {
    const negated = opening.endsWith('!')
    if (!opening.startsWith('<')) return { kind: 'look', body, negated, lengths: undefined }
    const lengths = [...new Set(body.kind === 'choice' ? body.parts.map(fixedLength) : [fixedLength(body)])]
    const isForbidden = (node: PatternNode): boolean =>
      node.kind === 'test'
        ? node.source === ANCHORS.z || node.source === ANCHORS.Z
        : negated && node.kind === 'group' && this.groups.names.size === 0
    if (lengths.includes(Number.NaN) || contains(body, isForbidden))
      throw this.reader.error('invalid pattern in look-behind')
    return { kind: 'look', body, negated, lengths }
  }

  private condition(flags: string): PatternNode {
    const { reader } = this
    const group = this.groups.idOf(reader.match(/\d+/y)?.[0] ?? this.delimitedName())
    reader.expect(/\)/y, 'undefined group option')
    const [present = EMPTY, absent = EMPTY, ...more] = this.branches(flags)
    this.close()
    if (more.length > 0) throw reader.error('invalid condition pattern')
    return this.refer({ kind: 'condition', group, parts: [present, absent] })
  }

  private options(flags: string): PatternNode {
    const [, on = '', off = '', end] = this.reader.expect(
      /(?!\))([imxadu]*)(?:-([-imx]*))?([:)])/y,
      'undefined group option',
    )
    // Of the three ways to read `\w` and its like, the last one named holds.
    const inner = Array.from((flags + on).replace(/[adu](?=.*[adu])/g, ''))
      .filter((flag) => !off.includes(flag))
      .join('')
    // A bare (?i) reaches to the end of the enclosing group, across any `|`.
    return end === ':' ? this.enclosed(inner) : this.alternatives(inner)
  }
}
