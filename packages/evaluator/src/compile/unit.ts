import { Place, type Source } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { VariableLayout } from '../variable-layout.ts'
import { compileExpression } from './expression.ts'
import { literalValue } from './literals.ts'

/** An expression, compiled. It is made once an environment, and keeps nothing of any node. */
export type Code = (scope: Scope) => Value

/** A literal stands as its value. A compile waits mostly for memory, and this spares it a closure's worth. */
export type Operand = Code | Value

export function evaluate(operand: Operand, scope: Scope): Value {
  return typeof operand === 'function' ? operand(scope) : operand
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

  operand(node: Ast.Expression): Operand {
    const literal = literalValue(node)
    return literal === undefined ? this.compile(node) : literal
  }

  /** Its value is that of its last statement. */
  block(statements: readonly Ast.Expression[]): Code {
    const codes = statements.map((statement) => this.compile(statement))
    const [first, second] = codes
    if (!first) return () => null
    if (!second) return first
    if (codes.length === 2) {
      return (scope) => {
        first(scope)
        return second(scope)
      }
    }
    return (scope) => {
      let value: Value = null
      for (const code of codes) value = code(scope)
      return value
    }
  }

  /** Array elements or arguments, where `*array` spreads. Each run gives a new array. */
  list(nodes: readonly Ast.Expression[]): (scope: Scope) => Value[] {
    const operands = nodes.map((node) => this.operand(node))
    const spreads = nodes.map(isSplat)
    if (spreads.includes(true)) {
      return (scope) =>
        operands.flatMap((item, index) => (spreads[index] ? evaluate(item, scope) : [evaluate(item, scope)]))
    }
    const [a, b, c] = operands
    if (a === undefined) return () => []
    if (b === undefined) return (scope) => [evaluate(a, scope)]
    if (c === undefined) return (scope) => [evaluate(a, scope), evaluate(b, scope)]
    return (scope) => {
      const values: Value[] = []
      for (const item of operands) values.push(evaluate(item, scope))
      return values
    }
  }
}

export function withoutParentheses(node: Ast.Expression): Ast.Expression {
  return node.kind === 'parenthesized' ? withoutParentheses(node.inner) : node
}

export function isSplat(node: Ast.Expression): boolean {
  const inner = withoutParentheses(node)
  return inner.kind === 'unary' && inner.operator === '*'
}
