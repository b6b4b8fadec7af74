import type { Token, TokenKind } from '../lexer/tokens.ts'

const OPENERS: ReadonlySet<TokenKind> = new Set([
  '(',
  'lineParen',
  '[',
  'listBracket',
  '{',
  'selectorBrace',
  '<|',
  '<<|',
  'stringStart',
])
const CLOSERS: ReadonlySet<TokenKind> = new Set([')', ']', '}', '|>', '|>>', 'stringEnd'])

export function depthChange(kind: TokenKind): number {
  if (OPENERS.has(kind)) return 1
  return CLOSERS.has(kind) ? -1 : 0
}

/** Pairs up the brackets of tokens that have parsed. Returns those that are still open, outermost first. */
export function openBrackets(tokens: readonly Token[], onPair: (opener: Token, closer: Token) => void): Token[] {
  const open: Token[] = []
  for (const token of tokens) {
    const change = depthChange(token.kind)
    if (change > 0) open.push(token)
    const opener = change < 0 ? open.pop() : undefined
    if (opener) onPair(opener, token)
  }
  return open
}
