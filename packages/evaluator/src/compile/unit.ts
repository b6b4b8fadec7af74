import { Place, type Source } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { VariableLayout } from '../variable-layout.ts'
import { compileExpression } from './expression.ts'

/**
 * An expression, compiled. It is made once an environment, and keeps nothing of any node. A compile waits mostly
 * for memory, so the common kinds are classes: an instance is one small object, where a closure is two large ones.
 */
export interface Code<Result = Value> {
  run(scope: Scope): Result
}

export interface FileContext {
  readonly source: Source
  /** Empty outside a module. */
  readonly moduleName: string
}

export function placeOf(source: Source, span: Ast.Span): Place {
  return new Place(source, span.at, span.start, span.end)
}

/** The code that shares one scope: a body, function, template or lambda. `outer` is the unit around a lambda. */
export class Unit {
  constructor(
    readonly file: FileContext,
    readonly outer: Unit | undefined,
    readonly variables: VariableLayout = new VariableLayout(),
  ) {}

  place(span: Ast.Span): Place {
    return placeOf(this.file.source, span)
  }

  compile(node: Ast.Expression): Code {
    return compileExpression(node, this)
  }

  compileAll(nodes: readonly Ast.Expression[]): Code[] {
    return nodes.map((node) => compileExpression(node, this))
  }
}

/** Gives the value of the last one. */
export function runStatements(statements: readonly Code[], scope: Scope): Value {
  let value: Value = null
  for (let index = 0; index < statements.length; index++) value = (statements[index] as Code).run(scope)
  return value
}

export function withoutParentheses(node: Ast.Expression): Ast.Expression {
  return node.kind === 'parenthesized' ? withoutParentheses(node.inner) : node
}

export function isSplat(node: Ast.Expression): boolean {
  const inner = withoutParentheses(node)
  return inner.kind === 'unary' && inner.operator === '*'
}
