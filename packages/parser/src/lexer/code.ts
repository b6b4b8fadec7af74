import { BLANKS } from './blanks.ts'
import { closeTag } from './epp.ts'
import { scanHeredoc } from './heredoc.ts'
import { scanNumber } from './number.ts'
import type { Scanner } from './scanner.ts'
import { scanDoubleQuoted, scanSingleQuoted, VARIABLE_NAME } from './strings.ts'
import { SYMBOLS, type TokenKind } from './tokens.ts'

const GAP = new RegExp(`[${BLANKS}\\r\\n]*(?:#[^\\n]*[${BLANKS}\\r\\n]*)*`, 'y')
const GAP_IN_LINE = new RegExp(`[${BLANKS}\\r]*(?:#[^\\n]*)?`, 'y')
const AFTER_SPACE = new RegExp(`(?<=^|[${BLANKS}\\r\\n])`, 'y')
const AT_LINE_START = new RegExp(`(?<=(?:^|\\n)[${BLANKS}\\r]*)`, 'y')
const BARE_WORD = /(?:::)?[a-z_](?:[\w-]*\w)?(?:::[a-z_](?:[\w-]*\w)?)*/y
const NOT_A_NAME = /-|^_|::_/
const TYPE_NAME = /(?:::)?[A-Z]\w*(?:::[A-Z]\w*)*/y
const REGEXP = /\/[^/\\]*(?:\\.[^/\\]*)*\//sy
const SYMBOL = /<<\||\|>>?|[=!][=~]|[-+=~]>|[-+<>]=|<[-~<|]|>>|@@|./suy

const SYMBOL_KINDS: ReadonlyMap<string, TokenKind> = new Map(SYMBOLS.map((symbol) => [symbol, symbol]))

/** After one of these, `/` divides. */
// biome-ignore format: a table
const OPERAND_ENDS: ReadonlySet<TokenKind> = new Set([
  ')', ']', '|>', '|>>', 'name', 'word', 'typeName', 'variable', 'number', 'regexp', 'string', 'stringEnd', 'heredocEnd', 'true', 'false',
])

/** Skips white space and comments, then scans at most one token, or one string with all that it holds. */
export function scanToken(scanner: Scanner): void {
  const { text } = scanner
  const start = scanner.matchEnd(scanner.afterHeredocs < 0 ? GAP : GAP_IN_LINE, scanner.position)
  scanner.position = start
  if (start >= text.length) return
  const first = text.charAt(start)
  if ((first >= 'a' && first <= 'z') || first === '_') scanBareWord(scanner, start)
  else if (first === '$') scanVariable(scanner, start)
  else if (first === ',') scanner.emit(',', start, start + 1, ',')
  else if (first === "'") scanSingleQuoted(scanner, start)
  else if (first >= 'A' && first <= 'Z') scanTypeName(scanner, start)
  else if (first >= '0' && first <= '9') scanNumber(scanner, start)
  else scanPunctuation(scanner, first, start)
}

function scanPunctuation(scanner: Scanner, first: string, start: number): void {
  switch (first) {
    case '{':
      scanner.openBraces++
      open(scanner, scanner.previous === '?' ? 'selectorBrace' : '{', first, start)
      break
    case '[':
      open(scanner, scanner.matchEnd(AFTER_SPACE, start) < 0 ? '[' : 'listBracket', first, start)
      break
    case '(':
      open(scanner, scanner.matchEnd(AT_LINE_START, start) < 0 ? '(' : 'lineParen', first, start)
      break
    case '}':
    case ']':
    case ')':
      if (first === '}') scanner.openBraces--
      scanner.leaveBracket()
      scanner.emit(first, start, start + 1, first)
      break
    case '"':
      scanDoubleQuoted(scanner, start)
      break
    case '/':
      scanSlash(scanner, start)
      break
    case '\n':
      scanner.position = scanner.afterHeredocs
      scanner.afterHeredocs = -1
      break
    default:
      scanSymbol(scanner, first, start)
  }
}

function open(scanner: Scanner, kind: TokenKind, bracket: string, start: number): void {
  scanner.enterBracket(start)
  scanner.emit(kind, start, start + 1, bracket)
}

function scanSymbol(scanner: Scanner, first: string, start: number): void {
  const { text } = scanner
  const second = text.charAt(start + 1)
  if (first === ':' && second === ':') {
    const third = text.charAt(start + 2)
    if (third >= 'A' && third <= 'Z') scanTypeName(scanner, start)
    else scanBareWord(scanner, start)
  } else if (first === '@' && second === '(') {
    scanHeredoc(scanner, start)
  } else if (scanner.tag !== 'none' && text.startsWith('%>', first === '-' ? start + 1 : start)) {
    closeTag(scanner, start, first === '-')
  } else {
    const end = scanner.matchEnd(SYMBOL, start)
    const symbol = text.slice(start, end)
    scanner.emit(SYMBOL_KINDS.get(symbol) ?? 'stray', start, end, symbol)
  }
}

function scanBareWord(scanner: Scanner, start: number): void {
  const end = scanner.matchEnd(BARE_WORD, start)
  if (end < 0) throw scanner.error("Illegal fully qualified name: a name must follow '::'", start, start + 2)
  const word = scanner.text.slice(start, end)
  scanner.emit(scanner.context.keywords.get(word) ?? (NOT_A_NAME.test(word) ? 'word' : 'name'), start, end, word)
}

function scanTypeName(scanner: Scanner, start: number): void {
  const { text } = scanner
  const end = scanner.matchEnd(TYPE_NAME, start)
  if (text.startsWith('::', end)) {
    const what = text.startsWith('::', start) ? 'fully qualified class reference' : 'class reference'
    throw scanner.error(`Illegal ${what}: every segment must start with a capital letter`, start, end + 3)
  }
  scanner.emit('typeName', start, end, text.slice(start, end))
}

/** A lone `$` is a variable with no name, which validation refuses. */
function scanVariable(scanner: Scanner, start: number): void {
  const end = Math.max(scanner.matchEnd(VARIABLE_NAME, start + 1), start + 1)
  scanner.emit('variable', start, end, scanner.text.slice(start + 1, end))
}

function scanSlash(scanner: Scanner, start: number): void {
  const { text } = scanner
  if (text.charAt(start + 1) === '*') {
    const close = text.indexOf('*/', start + 2)
    if (close < 0) throw scanner.error("Unclosed multiline comment: this '/*' has no '*/'", start, start + 2)
    scanner.position = close + 2
    return
  }
  const divides = OPERAND_ENDS.has(scanner.previous) || scanner.noRegexpAhead
  const end = divides ? -1 : scanner.matchEnd(REGEXP, start)
  if (!divides && end < 0) scanner.noRegexpAhead = true
  if (end < 0) scanner.emit('/', start, start + 1, '/')
  else scanner.emit('regexp', start, end, text.slice(start + 1, end - 1).replaceAll('\\/', '/'))
}
