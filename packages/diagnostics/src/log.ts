import type { ErrorCode } from './error-codes.ts'
import type { Place } from './source.ts'

/** Puppet's names for log levels. */
export type LogLevel = 'debug' | 'info' | 'notice' | 'warning' | 'err' | 'alert' | 'emerg' | 'crit'

export interface LogEntry {
  readonly level: LogLevel
  readonly message: string
  readonly place?: Place | undefined
  readonly code?: ErrorCode | undefined
}
