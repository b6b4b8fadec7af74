import { locate, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { stringify, type Value } from '@pupcat/types'
import type { CoveragePoint } from '../observe/coverage.ts'
import { matchesOption } from '../operators/matching.ts'
import type { Scope } from '../scope.ts'
import { Branch } from './branch.ts'
import { isTruthy } from './operators.ts'
import { type Code, isSplat, runStatements, type Unit, withoutParentheses } from './unit.ts'

const NO_STATEMENTS: readonly Code[] = []

// Each of these restores the match variables when it ends.

/** `if` or `unless`. Each side is compiled when it first runs. */
export class Conditional implements Code {
  private readonly test: Code
  private whenTrue: readonly Code[] | undefined = undefined
  private whenFalse: readonly Code[] | undefined = undefined
  private points: CoveragePoint[] | undefined = undefined

  constructor(
    private readonly node: Ast.Conditional,
    private readonly unit: Unit,
  ) {
    this.test = unit.compile(node.test)
  }

  run(scope: Scope): Value {
    const { body } = scope
    const { match } = body
    const holds = isTruthy(this.test.run(scope))
    scope.compilation.coverage?.add(this.point(holds))
    const value = runStatements((holds ? this.whenTrue : this.whenFalse) ?? this.compileSide(holds), scope)
    body.match = match
    return value
  }

  private takesBody(holds: boolean): boolean {
    return holds === (this.node.kind === 'if')
  }

  private compileSide(holds: boolean): readonly Code[] {
    const statements = this.takesBody(holds) ? this.node.body : this.node.otherwise
    const codes = statements ? this.unit.compileAll(statements) : NO_STATEMENTS
    if (holds) this.whenTrue = codes
    else this.whenFalse = codes
    return codes
  }

  private point(holds: boolean): CoveragePoint {
    const branch = this.takesBody(holds) ? 0 : 1
    this.points ??= []
    this.points[branch] ??= { kind: 'branch', place: this.unit.place(this.node), branch }
    return this.points[branch]
  }
}

interface Option {
  readonly pattern: Code
  readonly span: Ast.Span
  readonly spreads: boolean
  readonly branch: Branch
}

/** `case`, or a selector. */
export class Choice implements Code {
  private readonly test: Code
  private readonly options: readonly Option[]
  private readonly fallback: Branch | undefined = undefined

  constructor(
    private readonly node: Ast.Case | Ast.Selector,
    private readonly unit: Unit,
  ) {
    this.test = unit.compile(node.test)
    const options: Option[] = []
    let index = 0
    for (const option of node.options) {
      const branch = new Branch(unit, 'body' in option ? option.body : [option.value], node, 'branch', index++)
      for (const value of 'values' in option ? option.values : [option.match]) {
        if (withoutParentheses(value).kind === 'default') this.fallback = branch
        else options.push({ pattern: unit.compile(value), span: value, spreads: isSplat(value), branch })
      }
    }
    // An array that was pushed to has room for 16 more, and this one is kept.
    this.options = options.slice()
  }

  run(scope: Scope): Value {
    const { body } = scope
    const { match } = body
    const value = this.test.run(scope)
    const branch = this.choose(value, scope) ?? this.fallback
    const result = branch ? branch.run(scope) : this.unmatched(value)
    body.match = match
    return result
  }

  private choose(value: Value, scope: Scope): Branch | undefined {
    const { body } = scope
    for (const { pattern, span, spreads, branch } of this.options) {
      const option = pattern.run(scope)
      try {
        const isTaken =
          spreads && Array.isArray(option)
            ? option.some((item) => matchesOption(value, item, body))
            : matchesOption(value, option, body)
        if (isTaken) return branch
      } catch (error) {
        throw locate(error, this.unit.place(span))
      }
    }
    return undefined
  }

  private unmatched(value: Value): Value {
    if (this.node.kind === 'case') return null
    const message = `No matching entry for selector parameter with value '${stringify(value)}'`
    throw new PuppetError('BAD_OPERATION', message, { place: this.unit.place(this.node.test) })
  }
}
