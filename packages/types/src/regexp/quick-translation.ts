import { isSpace } from '../values/text.ts'
import { literalSource, readClass, shorthandMembers, wordBoundary } from './character-sets.ts'
import { PatternReader, UncommonSyntax } from './pattern-reader.ts'

export interface Translation {
  /** Global, so that a search can start anywhere. */
  readonly regexp: RegExp
  readonly groupNames: string[]
  /** Whether text that is not ASCII needs a translation of its own. */
  readonly dependsOnText: boolean
}

const LINE_START = '(?:^|(?<=\\n)(?!$))'
const LINE_END = '(?=\\n|$)'
const MAX_REPEAT = 100_000

/**
 * Translates the constructs that nearly all patterns keep to, in one pass.
 * Returns undefined for any other pattern, and throws for those that it knows to be invalid.
 */
export function translateQuickly(source: string, flags: string, asciiText: boolean): Translation | undefined {
  try {
    let pass = new QuickPass(new PatternReader(source, asciiText), true)
    let translated = pass.pattern(flags)
    if (pass.groupNames.length > 0 && pass.hasNumberedGroups) {
      // Beside named groups, plain parentheses do not capture.
      pass = new QuickPass(new PatternReader(source, asciiText), false)
      translated = pass.pattern(flags)
    }
    const { groupNames, reader } = pass
    return { regexp: new RegExp(translated, 'gu'), groupNames, dependsOnText: reader.dependsOnText }
  } catch (error) {
    if (error instanceof UncommonSyntax) return undefined
    throw error
  }
}

class QuickPass {
  readonly groupNames: string[] = []
  hasNumberedGroups = false

  constructor(
    readonly reader: PatternReader,
    private readonly parenthesesCapture: boolean,
  ) {}

  pattern(flags: string): string {
    const translated = this.alternatives(flags)
    if (this.reader.peek() === ')') throw this.reader.error('unmatched close parenthesis')
    return translated
  }

  /** Reads up to a closing parenthesis or the end. */
  private alternatives(flags: string): string {
    let translated = ''
    for (;;) {
      this.skipIgnored(flags)
      const char = this.reader.peek()
      if (char === '' || char === ')') return translated
      translated += this.reader.skip('|') ? '|' : this.quantified(this.atom(flags), flags)
    }
  }

  private skipIgnored(flags: string): void {
    const { reader } = this
    const extended = flags.includes('x')
    for (;;) {
      const char = reader.peek()
      if (char === '(' && reader.peek(2) === '#' && reader.match(/\(\?#(?:[^\\)]|\\.)*\)/sy)) continue
      if (!extended) return
      if (char === '#') reader.match(/[^\n]*/y)
      else if (char !== '\v' && isSpace(char.charCodeAt(0))) reader.position++
      else return
    }
  }

  private atom(flags: string): string {
    const { reader } = this
    if (this.quantifier() !== undefined) throw reader.error('target of repeat operator is not specified')
    const char = reader.next()
    switch (char) {
      case '^':
        return LINE_START
      case '$':
        return LINE_END
      case '.':
        return flags.includes('m') ? '[^]' : '[^\\n]'
      case '[':
        return readClass(reader, flags.includes('i'))
      case '(':
        return this.group(flags)
      case '\\':
        return this.escape(reader.next(), flags)
      default:
        return literalSource(char.codePointAt(0) ?? 0, flags.includes('i'))
    }
  }

  private escape(letter: string, flags: string): string {
    if (letter === 'A') return '^'
    if (letter === 'z') return '$'
    if (letter === 'Z') return '(?=\\n?$)'
    if (letter === 'b' || letter === 'B') return wordBoundary(this.reader, letter)
    if (letter !== '' && '123456789GKRXgk'.includes(letter)) throw new UncommonSyntax()
    const members = shorthandMembers(letter)
    return members ? `[${members}]` : literalSource(this.reader.escapedCodePoint(letter), flags.includes('i'))
  }

  private group(flags: string): string {
    const { reader } = this
    if (!reader.skip('?')) {
      this.hasNumberedGroups = true
      return this.groupBody(this.parenthesesCapture ? '(' : '(?:', flags)
    }
    const lookaround = reader.match(/<?[=!]/y)
    if (lookaround) return this.groupBody(`(?${lookaround[0]}`, flags)
    const name = reader.match(/<([a-z_]\w*)>/iy)?.[1]
    if (name !== undefined && !this.groupNames.includes(name)) {
      this.groupNames.push(name)
      return this.groupBody(`(?<${name}>`, flags)
    }
    const options = name === undefined ? reader.match(/(?!\))([imx]*)(?:-([imx]*))?([:)])/y) : null
    if (!options) throw new UncommonSyntax()
    const [, on, off = '', end] = options
    const inner = Array.from(flags + on)
      .filter((flag) => !off.includes(flag))
      .join('')
    // A bare (?i) reaches to the end of the enclosing group, across any `|`.
    return end === ':' ? this.groupBody('(?:', inner) : `(?:${this.alternatives(inner)})`
  }

  private groupBody(opening: string, flags: string): string {
    const body = this.alternatives(flags)
    if (!this.reader.skip(')')) throw this.reader.error('end pattern with unmatched parenthesis')
    return `${opening}${body})`
  }

  private quantified(atom: string, flags: string): string {
    let translated = atom
    for (;;) {
      this.skipIgnored(flags)
      const quantifier = this.quantifier()
      if (quantifier === undefined) return translated
      // With `?`, JavaScript would skip a group that matches nothing, and leave its capture unset.
      if (quantifier === '?' && atom.startsWith('(')) translated = `(?:${translated}|)`
      else translated = `(?:${translated})${quantifier}`
    }
  }

  private quantifier(): string | undefined {
    const { reader } = this
    const char = reader.peek()
    if (char === '{') return this.interval()
    if (char !== '*' && char !== '+' && char !== '?') return undefined
    reader.position++
    if (reader.peek() === '+') throw new UncommonSyntax()
    return reader.skip('?') ? `${char}?` : char
  }

  private interval(): string | undefined {
    const found = this.reader.match(/\{(?!,?\})(\d*)(?:,(\d*))?\}/y)
    if (!found) return undefined
    const min = Number(found[1])
    const max = found[2]
    if (min > MAX_REPEAT || Number(max) > MAX_REPEAT) throw this.reader.error('too big number for repeat range')
    if (max === undefined) return `{${min}}`
    if (max !== '' && Number(max) < min) throw new UncommonSyntax()
    const lazy = this.reader.skip('?') ? '?' : ''
    return min === 0 && max === '1' ? `?${lazy}` : `{${min},${max}}${lazy}`
  }
}
