// The parser generator loads this file on its own, so it imports nothing.

// biome-ignore format: a table
export const KEYWORDS = [
  'and', 'attr', 'case', 'class', 'default', 'define', 'else', 'elsif', 'false', 'function', 'if', 'in', 'inherits',
  'node', 'or', 'private', 'true', 'type', 'undef', 'unless',
] as const

/** Keywords in plans, and ordinary names elsewhere. */
export const PLAN_KEYWORDS = ['apply', 'plan'] as const

/** Symbols that mean the same wherever they stand. */
// biome-ignore format: a table
export const SYMBOLS = [
  ',', ';', ':', '.', '?', '|', '@', '@@', '=', '+=', '-=', '=>', '+>', '->', '~>', '<-', '<~',
  '==', '!=', '=~', '!~', '<', '<=', '>', '>=', '+', '-', '*', '%', '<<', '>>', '!', '<|', '|>', '<<|', '|>>',
] as const

// biome-ignore format: a table
const CONTEXTUAL = [
  '/', '(', ')', '[', ']', '{', '}',
  'lineParen', // a `(` that starts its line, and so calls nothing
  'listBracket', // a `[` after white space, which indexes nothing
  'selectorBrace', // a `{` after `?`
  'name',
  'word', // a bare word that cannot name anything, such as `a-b`
  'typeName', 'variable', 'number', 'regexp', 'string',
  'stringStart', 'stringMiddle', 'stringEnd', // the text around interpolated expressions
  'heredocStart', 'heredocEnd',
  'text', '<%=', '%>', // EPP; `%>` is a token only where it closes `<%=`
  'stray', // a character that the language has no use for
  'broken', // where the lexer met an error
  'end',
] as const

/** A kind's index is the character that stands for it in the generated parser's input. */
export const TOKEN_KINDS = [...KEYWORDS, ...PLAN_KEYWORDS, ...SYMBOLS, ...CONTEXTUAL] as const

export type TokenKind = (typeof TOKEN_KINDS)[number]

export interface Token {
  kind: TokenKind
  start: number
  end: number
  /** What it says: a string's text after escapes, a variable's name, a heredoc's syntax. */
  readonly value: string
}
