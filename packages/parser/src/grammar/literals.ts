import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { isFloat } from '../lexer/number.ts'
import type { Token } from '../lexer/tokens.ts'

/** The node of a token that is an expression by itself. */
export function leaf(token: Token): Ast.Expression {
  const { kind, start, end, value } = token
  switch (kind) {
    case 'variable':
      return { kind, start, end, at: start, name: value }
    case 'name':
      return word(token)
    case 'typeName':
      return typeName(token)
    case 'undef':
    case 'default':
      return { kind, start, end, at: start }
    case 'true':
    case 'false':
      return { kind: 'boolean', start, end, at: start, value: kind === 'true' }
    case 'number':
      return number(token)
    case 'regexp':
      return { kind, start, end, at: start, pattern: value }
    default:
      return string(token)
  }
}

export function string({ start, end, value }: Pick<Token, 'start' | 'end' | 'value'>): Ast.StringLiteral {
  return { kind: 'string', start, end, at: start, value }
}

export function word({ start, end, value }: Pick<Token, 'start' | 'end' | 'value'>): Ast.BareWord {
  return { kind: 'word', start, end, at: start, value }
}

export function typeName({ start, end, value }: Pick<Token, 'start' | 'end' | 'value'>): Ast.TypeName {
  return { kind: 'typeName', start, end, at: start, name: value }
}

export function reservedWord(findings: Findings, token: Token): Ast.BareWord {
  const node = word(token)
  findings.error(node, `Use of reserved word: ${token.value}, must be quoted if intended to be a String value`)
  return node
}

function number({ start, end, value: digits }: Token): Ast.IntegerLiteral | Ast.FloatLiteral {
  if (isFloat(digits)) return { kind: 'float', start, end, at: start, value: Number(digits) }
  const radix = radixOf(digits)
  const text = radix === 8 ? `0o${digits}` : digits
  const value = Number(text)
  return {
    kind: 'integer',
    start,
    end,
    at: start,
    value: Number.isSafeInteger(value) ? value : String(BigInt(text)),
    radix,
  }
}

function radixOf(digits: string): 8 | 10 | 16 {
  if (digits.length === 1 || !digits.startsWith('0')) return 10
  return /^0x/i.test(digits) ? 16 : 8
}

/** An interpolated expression, and the text after it. */
interface InterpolatedPart {
  readonly value: Ast.Expression
  readonly text: Token
}

export function interpolation(first: Token, rest: readonly InterpolatedPart[], last: Token): Ast.Interpolation {
  const parts: Ast.Expression[] = first.value === '' ? [] : [string(first)]
  for (const { value, text } of rest) {
    parts.push(value.kind === 'string' ? apartFromText(value) : value)
    if (text.value !== '') parts.push(string(text))
  }
  return { kind: 'interpolation', start: first.start, end: last.end, at: first.start, parts }
}

/** The string in `${'a'}` is wrapped, so that it does not pass for the outer string's own text. */
function apartFromText(node: Ast.StringLiteral): Ast.Interpolation {
  return { kind: 'interpolation', start: node.start, end: node.end, at: node.at, parts: [node] }
}

export function heredoc({ start, end, value }: Token, text: Ast.Heredoc['text']): Ast.Heredoc {
  return { kind: 'heredoc', start, end, at: start, syntax: value === '' ? null : value, text }
}

export function array({ start }: Token, items: readonly Ast.Expression[], last: Token): Ast.ArrayLiteral {
  return { kind: 'array', start, end: last.end, at: start, items }
}

export function hash({ start }: Token, entries: readonly Ast.HashEntry[], last: Token): Ast.HashLiteral {
  return { kind: 'hash', start, end: last.end, at: start, entries }
}

/** `key => value` among arguments or elements. */
export interface Pair extends Ast.HashEntry {
  readonly kind: 'pair'
  readonly at: number
}

export function pair(key: Ast.Expression, rest: { arrow: Token; value: Ast.Expression }): Pair {
  return { kind: 'pair', at: rest.arrow.start, key, value: rest.value }
}

/** Makes one hash of each run of pairs. */
export function gatherPairs(items: readonly (Ast.Expression | Pair)[]): Ast.Expression[] {
  const gathered: Ast.Expression[] = []
  let run: Pair[] = []
  for (const item of items) {
    if (item.kind === 'pair') {
      run.push(item)
      continue
    }
    if (run.length > 0) {
      gathered.push(hashOfPairs(run))
      run = []
    }
    gathered.push(item)
  }
  if (run.length > 0) gathered.push(hashOfPairs(run))
  return gathered
}

function hashOfPairs(pairs: readonly Pair[]): Ast.HashLiteral {
  const entries = pairs.map(({ key, value }) => ({ key, value }))
  return {
    kind: 'hash',
    start: pairs[0]?.key.start ?? 0,
    end: pairs.at(-1)?.value.end ?? 0,
    at: pairs[0]?.at ?? 0,
    entries,
  }
}
