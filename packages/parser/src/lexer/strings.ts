import { type Escapes, readText } from './escapes.ts'
import type { Scanner } from './scanner.ts'
import { KEYWORDS, type Token } from './tokens.ts'

export const VARIABLE_NAME = /(?:::)?\w+(?:::\w+)*/y

// In Puppet, a quote at the very start of the text does not end it if another follows: `'''` is a string of one quote.
const SINGLE_QUOTED = /'(?:'(?=(?:\\\\)*'))?[^'\\]*(?:\\.[^'\\]*)*'/sy
const DOUBLE_QUOTED_TEXT = /(?:"(?=(?:\\\\)*["$]))?[^"\\$]*(?:(?:\\.|\$(?!\{|(?:::)?\w))[^"\\$]*)*/sy
const THROUGH_LAST_DOLLAR = /.*(?<!\\)\$/sy
const DOUBLE_QUOTED_ESCAPES: Escapes = { allowed: '\\$\'"rntsu\n', warnOfOthers: true }

/** Quotes the next few characters, as Puppet's message does. */
function followedBy({ text }: Scanner, at: number): string {
  const next = text.slice(at, at + 5).replace(/[\t\n\r]/g, (space) => JSON.stringify(space).slice(1, -1))
  return `followed by '${next ? `${next}...` : '<eof>'}'`
}

export function scanSingleQuoted(scanner: Scanner, start: number): void {
  const end = scanner.matchEnd(SINGLE_QUOTED, start)
  if (end < 0) {
    const message = `Unclosed quote after "'" ${followedBy(scanner, start + 1)}: the string that starts here never ends`
    throw scanner.error(message, start)
  }
  const raw = scanner.text.slice(start + 1, end - 1)
  scanner.emit('string', start, end, raw.includes('\\') ? raw.replace(/\\([\\'])/g, '$1') : raw)
}

export function scanDoubleQuoted(scanner: Scanner, start: number): void {
  scanner.position = start + 1
  scanInterpolated(scanner, start, DOUBLE_QUOTED_TEXT, DOUBLE_QUOTED_ESCAPES, '"')
}

/**
 * Scans text that may interpolate: one `string` token, or the text's parts with the tokens of the expressions between
 * them. `plainText` matches up to the next interpolation or `closer`, which is empty for the end of the scanner's text.
 */
export function scanInterpolated(
  scanner: Scanner,
  opening: number,
  plainText: RegExp,
  escapes: Escapes,
  closer: '"' | '',
): void {
  const { text } = scanner
  for (let start = opening, isFirst = true; ; start = scanner.position, isFirst = false) {
    const textStart = scanner.position
    const textEnd = scanner.matchEnd(plainText, textStart)
    const stop = text.charAt(textEnd)
    if (stop !== closer && stop !== '$') {
      const reached = Math.max(textStart, scanner.matchEnd(THROUGH_LAST_DOLLAR, textStart))
      const message = `Unclosed quote after '"' ${followedBy(scanner, reached)}: the string never ends`
      throw scanner.unclosed(message, reached, 'string', opening)
    }
    const value = readText(scanner, textStart, textEnd, escapes)
    if (stop === closer) {
      scanner.emit(isFirst ? 'string' : 'stringEnd', start, textEnd + closer.length, value)
      return
    }
    const braced = text.charAt(textEnd + 1) === '{'
    scanner.emit(isFirst ? 'stringStart' : 'stringMiddle', start, braced ? textEnd + 2 : textEnd, value)
    if (braced) {
      const closed = scanBracedExpression(scanner, textEnd)
      if (!closed && closer !== '') {
        throw scanner.unclosed("Unclosed quote: a '${' in the string has no '}'", text.length, 'interpolation', textEnd)
      }
    } else {
      const end = scanner.matchEnd(VARIABLE_NAME, textEnd + 1)
      scanner.emit('variable', textEnd, end, text.slice(textEnd + 1, end))
    }
  }
}

/** Scans what follows `${`, and drops the closing brace. False when the text ends first. */
function scanBracedExpression(scanner: Scanner, opening: number): boolean {
  const { tokens } = scanner.context
  const firstIndex = tokens.length
  const outerBraces = scanner.openBraces++
  scanner.enterBracket(opening)
  while (scanner.openBraces > outerBraces) {
    if (scanner.position >= scanner.text.length) return false
    scanner.scanToken(scanner)
  }
  tokens.pop()
  const first = tokens[firstIndex]
  const second = tokens[firstIndex + 1]
  if (first && namesVariable(first) && (!second || second.kind === '.' || second.kind === '[')) {
    if (first.kind === 'true' || first.kind === 'false') {
      const message = `Illegal variable name: '${first.value}' at the start of an interpolation would name a variable`
      scanner.context.findings.error({ ...first, at: first.start }, message, {
        hint: `For the value, write \${(${first.value})}.`,
      })
    }
    first.kind = 'variable'
  }
  return true
}

/** In `${x}`, `${x[0]}` and `${x.f}`, a word or number is a variable. */
function namesVariable({ kind }: Token): boolean {
  return kind === 'name' || kind === 'word' || kind === 'number' || KEYWORDS.some((keyword) => keyword === kind)
}
