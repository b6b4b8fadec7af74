import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { CoveragePoint } from '../observe/coverage.ts'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

/** Statements that may never run, so they are compiled when they first do. */
export class Branch {
  private code: Code | undefined = undefined

  constructor(
    private readonly unit: Unit,
    private readonly statements: readonly Ast.Expression[],
    private readonly point: CoveragePoint,
  ) {}

  run(scope: Scope): Value {
    scope.compilation.coverage?.add(this.point)
    this.code ??= this.unit.block(this.statements)
    return this.code(scope)
  }
}
