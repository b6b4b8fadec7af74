import { type ErrorCode, type ErrorDetails, PuppetError } from '@pupcat/diagnostics'
import type { PType } from '../pcore/type.ts'
import type { Value } from '../values/value.ts'

/** A value that code needs, and that is missing or of the wrong type. */
export interface Need {
  /** The Hiera key that would give it, if one would. */
  readonly key: string | undefined
  readonly type: PType | undefined
  /** What there was in its place. It may be a secret. */
  readonly found: Value | undefined
}

/** An error that says which values would have avoided it, for a caller that can supply them. */
export class UnmetNeedError extends PuppetError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly needs: readonly Need[],
    details?: ErrorDetails,
  ) {
    super(code, message, details)
  }
}
