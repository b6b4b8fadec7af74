import type { ErrorCode } from './error-codes.ts'
import type { Place } from './source.ts'

/** Puppet's names for log levels. */
export type LogLevel = 'debug' | 'info' | 'notice' | 'warning' | 'err' | 'alert' | 'emerg' | 'crit'

/** Marks a warning as work for an upgrade to Puppet 8. */
export interface UpgradeNote {
  /** `strict` is what Puppet 8's strict settings make an error. */
  readonly kind: 'strict' | 'legacy-fact'
  readonly fact?: string | undefined
  /** What to write in place of the legacy fact, in the language of the code that reads it. */
  readonly replacement?: string | undefined
}

export interface LogEntry {
  readonly level: LogLevel
  readonly message: string
  readonly place?: Place | undefined
  readonly code?: ErrorCode | undefined
  readonly upgrade?: UpgradeNote | undefined
}
