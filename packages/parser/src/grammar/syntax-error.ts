import { Place, PuppetError, type RelatedPlace, type Source, UnexpectedEndError } from '@pupcat/diagnostics'
import type { TokenList } from '../lexer/tokenize.ts'
import type { Token } from '../lexer/tokens.ts'
import { depthChange, openBrackets } from './brackets.ts'
import { EXPECTED, type Expectation } from './expected.ts'
import { syntaxHint } from './syntax-hints.ts'

const LONGEST_QUOTE = 40

/** The error for the token at `index`, where the grammar needed `expected`. */
export function syntaxError(
  source: Source,
  { tokens, error }: TokenList,
  index: number,
  expected: Expectation,
): PuppetError {
  const token = tokens[index]
  const parsed = tokens.slice(0, index)
  const runaway = runawayString(source, parsed)
  if (token === undefined || token.kind === 'broken') {
    error?.related.push(...runaway)
    return error ?? new PuppetError('INTERNAL', 'The parser read past the end')
  }
  const atEnd = token.kind === 'end'
  const where = atEnd ? 'end of input' : `'${quote(token)}'`
  const ErrorClass = atEnd ? UnexpectedEndError : PuppetError
  return new ErrorClass('SYNTAX', `Syntax error at ${where}: ${cause(token, expected)}`, {
    place: atEnd ? new Place(source, Math.max(0, source.text.trimEnd().length - 1)) : placeOfToken(source, token),
    hint: syntaxHint({ source, token, before: parsed, next: tokens[index + 1], expected }),
    related: [...(atEnd || depthChange(token.kind) < 0 ? unclosedBracket(source, parsed, token) : []), ...runaway],
  })
}

function cause({ kind }: Token, expected: Expectation): string {
  if (expected === 'name' && kind === 'class') return "'class' keyword not allowed at this location"
  if (expected === 'name' && kind === 'string') return 'A quoted string is not valid as a name here'
  return `expected ${EXPECTED[expected]}`
}

function placeOfToken(source: Source, { start, end }: Token): Place {
  return new Place(source, start, start, end)
}

function quote({ kind, value }: Token): string {
  if (kind === 'stringMiddle' || kind === 'stringEnd') return '}'
  const shown = value.slice(0, LONGEST_QUOTE).split(/[\r\n]/, 1)[0] ?? ''
  const printable = shown.replace(/\p{C}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)
  return shown.length < value.length ? `${printable}...` : printable
}

const MATCHING: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['<|', '|>'],
  ['<<|', '|>>'],
])

/** The bracket that `closer`, or the end of the text, leaves open. */
function unclosedBracket(source: Source, parsed: readonly Token[], closer: Token): RelatedPlace[] {
  // A forgotten `}` makes each later one close the wrong block. The first pair whose indentation differs shows where.
  let misaligned: Token | undefined
  const innermost = openBrackets(parsed, (opener, paired) => {
    if (closer.kind === 'end' && paired.kind === '}' && indentOf(source, paired) < indentOf(source, opener))
      misaligned ??= opener
  }).at(-1)
  if (innermost === undefined || innermost.kind === 'stringStart' || MATCHING.get(innermost.value) === closer.kind)
    return []
  const related = [{ label: `this '${innermost.value}' is not closed`, place: placeOfToken(source, innermost) }]
  if (misaligned)
    related.push({ label: "by the indentation, this '{' lacks its '}'", place: placeOfToken(source, misaligned) })
  return related
}

function indentOf(source: Source, token: Token): number {
  const lineStart = source.offsetOfLine(source.lineAt(token.start))
  let end = lineStart
  while (source.text.charAt(end) === ' ' || source.text.charAt(end) === '\t') end++
  return end - lineStart
}

/** A string that lacks its closing quote ends at the next string's opening one, so it spans lines and text follows it directly. */
function runawayString(source: Source, parsed: readonly Token[]): RelatedPlace[] {
  const strings = parsed.filter(({ kind }) => kind === 'string').map((token): [Token, Token] => [token, token])
  openBrackets(parsed, (opener, closer) => {
    if (opener.kind === 'stringStart') strings.push([opener, closer])
  })
  const [first] = strings
    .filter(
      ([{ start }, { end }]) =>
        /^['"][\w$/]/.test(source.text.slice(end - 1, end + 1)) && source.lineAt(start) < source.lineAt(end),
    )
    .map(([{ start }]) => start)
    .sort((a, b) => a - b)
  if (first === undefined) return []
  return [
    { label: 'this string runs over several lines; is its closing quote missing?', place: new Place(source, first) },
  ]
}
