import type * as Ast from '../ast.ts'
import type { Token } from '../lexer/tokens.ts'

type Expressions = readonly Ast.Expression[]

/** Something that follows an expression, such as `[0]`, waiting for that expression. */
export type Suffix = (left: Ast.Expression) => Ast.Expression

export function unary(token: Token & { kind: Ast.Unary['operator'] }, operand: Ast.Expression): Ast.Unary {
  return { kind: 'unary', start: token.start, end: operand.end, at: token.start, operator: token.kind, operand }
}

export function parenthesized({ start }: Token, inner: Ast.Expression, { end }: Token): Ast.Parenthesized {
  return { kind: 'parenthesized', start, end, at: start, inner }
}

export function access(keys: Expressions, { end }: Pick<Token, 'end'>): Suffix {
  return (target) => ({ kind: 'access', start: target.start, end, at: target.at, target, keys })
}

export function call(args: Expressions, lambda: Ast.Lambda | null, { end }: Pick<Token, 'end'>): Suffix {
  return (callee) => ({ kind: 'call', start: callee.start, end, at: callee.at, callee, args, lambda })
}

export function methodCall(
  dot: Token,
  name: string,
  parentheses: { opening: Token; args: Expressions } | null,
  lambda: Ast.Lambda | null,
  { end }: Token,
): Suffix {
  const at = (parentheses?.opening ?? dot).start
  const args = parentheses?.args ?? []
  return (receiver) => ({ kind: 'methodCall', start: receiver.start, end, at, receiver, name, args, lambda })
}

export function lambda(
  { start }: Token,
  parameters: readonly Ast.Parameter[],
  returnType: Ast.Expression | null,
  body: Expressions,
  { end }: Token,
): Ast.Lambda {
  return { start, end, at: start, parameters, returnType, body }
}

export function selector(options: readonly Ast.SelectorOption[], end: number): Suffix {
  return (test) => ({ kind: 'selector', start: test.start, end, at: test.at, test, options })
}

export function selectorOption(match: Ast.Expression, arrow: Token, value: Ast.Expression): Ast.SelectorOption {
  return { start: match.start, end: value.end, at: arrow.start, match, value }
}

/** An `if`, `elsif` or `unless`, with its test and block. */
interface Branch {
  readonly keyword: Token
  readonly test: Ast.Expression
  readonly body: Expressions
}

export function conditional(
  head: Branch,
  elsifs: readonly Branch[],
  elseBody: Expressions | null,
  { end }: Token,
): Ast.Conditional {
  const otherwise = elsifs.reduceRight((rest, branch): Expressions | null => [branchNode(branch, rest, end)], elseBody)
  return branchNode(head, otherwise, end)
}

function branchNode({ keyword, test, body }: Branch, otherwise: Expressions | null, end: number): Ast.Conditional {
  const { start } = keyword
  return { kind: keyword.kind === 'unless' ? 'unless' : 'if', start, end, at: start, test, body, otherwise }
}

export function caseOf(
  { start }: Token,
  test: Ast.Expression,
  options: readonly Ast.CaseOption[],
  { end }: Token,
): Ast.Case {
  return { kind: 'case', start, end, at: start, test, options }
}

export function caseOption(
  { start }: Token,
  values: Expressions,
  colon: Token,
  body: Expressions,
  { end }: Token,
): Ast.CaseOption {
  return { start, end, at: colon.start, values, body }
}

export function apply({ start }: Token, args: Expressions, body: Expressions, { end }: Token): Ast.Apply {
  return { kind: 'apply', start, end, at: start, args, body }
}

export function renderText({ start, end, value }: Token): Ast.RenderText {
  return { kind: 'renderText', start, end, at: start, text: value }
}

export function renderExpression({ start }: Token, value: Ast.Expression, { end }: Token): Ast.RenderExpression {
  return { kind: 'renderExpression', start, end, at: start, value }
}
