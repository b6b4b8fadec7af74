import { type Limits, PuppetError } from '@pupcat/diagnostics'
import type { Findings } from '../findings.ts'
import { scanToken } from './code.ts'
import { assertEncoding } from './encoding.ts'
import { assertTagClosed, scanTemplateText } from './epp.ts'
import { Scanner } from './scanner.ts'
import { KEYWORDS, PLAN_KEYWORDS, TOKEN_KINDS, type Token, type TokenKind } from './tokens.ts'

const MANIFEST_KEYWORDS = byName(KEYWORDS)
const ALL_KEYWORDS = byName([...KEYWORDS, ...PLAN_KEYWORDS])
const CODES: ReadonlyMap<TokenKind, number> = new Map(TOKEN_KINDS.map((kind, code) => [kind, code]))

function byName(kinds: readonly TokenKind[]): ReadonlyMap<string, TokenKind> {
  return new Map(kinds.map((kind) => [kind, kind]))
}

export interface Dialect {
  readonly template: boolean
  readonly tasks: boolean
  readonly limits: Limits
  readonly regexpProblem: ((pattern: string) => string | undefined) | undefined
}

export interface TokenList {
  /** The last is `end`, or `broken` when there is an error. */
  readonly tokens: readonly Token[]
  /** One character a token: the generated parser's input. */
  readonly codes: string
  /** It is held back until the parser gets that far, since a syntax error before it comes first. */
  readonly error: PuppetError | undefined
}

export function tokenize(findings: Findings, { template, tasks, limits }: Dialect): TokenList {
  assertEncoding(findings.source)
  const { text } = findings.source
  const tokens: Token[] = []
  const keywords = tasks ? ALL_KEYWORDS : MANIFEST_KEYWORDS
  const scanner = new Scanner({ findings, limits, keywords, tokens, depth: 0 }, text, scanToken, null)
  let complete = 0
  let error: PuppetError | undefined
  try {
    if (template) scanTemplateText(scanner, false)
    for (complete = tokens.length; scanner.position < text.length; complete = tokens.length) scanToken(scanner)
    assertTagClosed(scanner)
  } catch (thrown) {
    if (!(thrown instanceof PuppetError)) throw thrown
    tokens.length = complete
    error = thrown
  }
  scanner.emit(error ? 'broken' : 'end', text.length, text.length, '')
  return { tokens, codes: encode(tokens), error }
}

function encode(tokens: readonly Token[]): string {
  const codes = Buffer.allocUnsafe(tokens.length)
  let index = 0
  for (const { kind } of tokens) codes[index++] = CODES.get(kind) ?? 0
  return codes.toString('latin1')
}
