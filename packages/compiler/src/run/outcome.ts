import type { LogRecord } from '../errors/logging.ts'
import type { Problem } from '../errors/problem.ts'
import type { CRubyUse } from './profile.ts'
/** What a node tells its environment's listeners, whether or not it compiled. */
export interface NodeNews {
  readonly node: string
  readonly logs: readonly LogRecord[]
  readonly cruby?: readonly CRubyUse[] | undefined
  /** It was not compiled, as its record holds. */
  readonly reused?: boolean | undefined
}

/** What came of one node. It is plain data when `T` is. */
export type Outcome<T> = NodeNews &
  ({ readonly value: T; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: Problem })
