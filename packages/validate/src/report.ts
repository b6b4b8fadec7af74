import type { Problem, SourcePlace } from '@pupcat/compiler'

export interface ValidationProblem extends Pick<Problem, 'code' | 'message' | 'hint' | 'related'> {
  readonly severity: 'error' | 'warning'
  readonly place: SourcePlace & { readonly file: string }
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
}
