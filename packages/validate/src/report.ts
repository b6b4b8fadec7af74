import type { Problem, SourcePlace } from '@pupcat/compiler'
import type { ValidationRule } from './rules.ts'

export interface ValidationProblem extends Pick<Problem, 'code' | 'message' | 'hint' | 'related'> {
  readonly severity: 'error' | 'warning'
  /** The name to set its level by. For most problems that is the code. */
  readonly rule: ValidationRule
  readonly place: SourcePlace & { readonly file: string }
}

/** A problem as its check gave it, before levels and the baseline apply. */
export interface FoundProblem extends ValidationProblem {
  readonly subject: string | undefined
}

/** Plain data: what `pupcat validate --format json` prints. */
export interface ValidationReport {
  readonly version: 1
  /** How many files were checked. */
  readonly files: number
  readonly errors: number
  readonly warnings: number
  /** File by file, and by line within each. */
  readonly problems: readonly ValidationProblem[]
  /** With a baseline: how many problems it excused, and how many of its own no longer occur. */
  readonly baseline?: { readonly accepted: number; readonly fixed: number } | undefined
}
