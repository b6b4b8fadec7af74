import type { Place } from '@pupcat/diagnostics'

/**
 * A piece of a manifest that a compile entered. `place` is that of the definition, lambda or declaration,
 * or of the `if`, `unless`, `case` or selector.
 */
export interface CoveragePoint {
  readonly kind: 'class' | 'define' | 'node' | 'function' | 'lambda' | 'resource' | 'branch'
  readonly place: Place
  /** For a branch: 0 for a conditional's body and 1 for its `else`, written or not; an option's index. Else 0. */
  readonly branch: number
}
