import { Place, PuppetError } from '@pupcat/diagnostics'
import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import type { Token } from '../lexer/tokens.ts'
import { depthChange } from './brackets.ts'
import type { Pair } from './literals.ts'
import { call } from './nodes.ts'

/** The functions that can be called without parentheses. */
// biome-ignore format: a table
const STATEMENT_FUNCTIONS: ReadonlySet<string> = new Set([
  'break', 'contain', 'debug', 'err', 'fail', 'import', 'include', 'info', 'next', 'notice', 'realize', 'require', 'return', 'tag', 'warning',
])

/** `a, b, c` as a statement, which is valid only after the name of such a function. */
interface ArgumentList {
  readonly kind: 'arguments'
  readonly comma: Token
  readonly args: readonly Ast.Expression[]
  readonly end: number
}

export function argumentList(head: Ast.Expression, rest: { comma: Token; items: Ast.Expression[] }): ArgumentList {
  return { kind: 'arguments', comma: rest.comma, args: [head, ...rest.items], end: (rest.items.at(-1) ?? head).end }
}

export function isStatementFunction(node: Ast.Expression): boolean {
  return node.kind === 'word' && STATEMENT_FUNCTIONS.has(node.value)
}

/** `include a` parses as two statements. This makes a call of each such pair. */
export function join(findings: Findings, statements: readonly (Ast.Expression | ArgumentList)[]): Ast.Expression[] {
  const joined: Ast.Expression[] = []
  let previous: Ast.Expression | undefined
  for (const statement of statements) {
    if (previous !== undefined && isStatementFunction(previous)) {
      joined.pop()
      previous = call(statement.kind === 'arguments' ? statement.args : [statement], null, statement)(previous)
    } else if (statement.kind === 'arguments') {
      throw strayArguments(findings, statement.comma, previous)
    } else {
      previous = statement
    }
    joined.push(previous)
  }
  return joined
}

function strayArguments(findings: Findings, comma: Token, previous: Ast.Expression | undefined): PuppetError {
  const place = new Place(findings.source, comma.start)
  if (previous?.kind !== 'word') {
    const hint = 'Statements are not separated by commas.'
    return new PuppetError('SYNTAX', "Syntax error at ',': illegal comma separated argument list", { place, hint })
  }
  const message = `Syntax error at ',': attempt to pass argument list to the function '${previous.value}' which cannot be called without parentheses`
  return new PuppetError('SYNTAX', message, { place })
}

/** Whether it may stand between the brackets of `a[...]` with no parentheses of its own. */
export function isValue({ kind }: Ast.Expression | Pair): boolean {
  return kind !== 'assignment' && kind !== 'arrow' && kind !== 'resource' && kind !== 'defaults' && kind !== 'override'
}

/** After `<%=`, tells a block of statements from a hash, which is empty or has a `=>` of its own. */
export function opensBlock(tokens: readonly Token[], brace: number): boolean {
  let depth = 1
  let index = brace + 1
  for (let token = tokens[index]; token && depth > 0; token = tokens[++index]) {
    if (depth === 1 && token.kind === '=>') return false
    depth += depthChange(token.kind)
  }
  return tokens[brace + 1]?.kind !== '}'
}

/** The tree has no node for a bare block, and `if true { ... }` means the same. */
export function blockAsValue({ start }: Token, body: readonly Ast.Expression[], { end }: Token): Ast.Expression {
  if (body.length === 1 && body[0]) return body[0]
  const test: Ast.BooleanLiteral = { kind: 'boolean', start, end, at: start, value: true }
  return { kind: 'if', start, end, at: start, test, body, otherwise: null }
}
