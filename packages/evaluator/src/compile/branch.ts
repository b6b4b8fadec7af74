import type { Place } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { CoveragePoint } from '../observe/coverage.ts'
import type { Scope } from '../scope.ts'
import { type Code, runStatements, type Unit } from './unit.ts'

/** Statements that may never run, so they are compiled when they first do. `owner` is what they are a part of. */
export class Branch implements Code, CoveragePoint {
  private only: Code | undefined = undefined
  private several: readonly Code[] | undefined = undefined

  constructor(
    private readonly unit: Unit,
    readonly statements: readonly Ast.Expression[],
    private readonly owner: Ast.Span,
    readonly kind: CoveragePoint['kind'],
    readonly branch: number = 0,
  ) {}

  get place(): Place {
    return this.unit.place(this.owner)
  }

  run(scope: Scope): Value {
    scope.compilation.coverage?.add(this)
    if (this.only !== undefined) return this.only.run(scope)
    return runStatements(this.several ?? this.compile(), scope)
  }

  private compile(): readonly Code[] {
    const codes = this.unit.compileAll(this.statements)
    if (codes.length === 1) this.only = codes[0]
    else this.several = codes
    return codes
  }
}
