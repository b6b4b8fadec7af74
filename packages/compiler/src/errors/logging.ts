import type { ErrorCode, LogEntry, LogLevel, UpgradeNote } from '@pupcat/diagnostics'
import { type Layout, shownPath } from '@pupcat/loader'

/** One message from the code being compiled, or a warning about it. */
export interface LogRecord {
  readonly level: LogLevel
  readonly message: string
  readonly node?: string | undefined
  readonly file?: string | undefined
  readonly line?: number | undefined
  readonly column?: number | undefined
  readonly code?: ErrorCode | undefined
  readonly upgrade?: UpgradeNote | undefined
}

type LogMethod = (fields: object, message: string) => void

/** A function that is given each record, or a logger of pino's shape. */
export type Logger = ((record: LogRecord) => void) | Record<'debug' | 'info' | 'warn' | 'error', LogMethod>

export function toLogRecord(
  { level, message, place, code, upgrade }: LogEntry,
  node: string,
  layout: Layout,
): LogRecord {
  const file = place?.file ? shownPath(layout, place.file) : undefined
  return { level, message, node, file, line: place?.line, column: place?.column, code, ...(upgrade && { upgrade }) }
}

export function sendLogs(logger: Logger | undefined, records: readonly LogRecord[]): void {
  if (logger === undefined) return
  for (const record of records) {
    if (typeof logger === 'function') logger(record)
    else {
      const { level, message, ...fields } = record
      logger[methodFor(level)](fields, message)
    }
  }
}

function methodFor(level: LogLevel): 'debug' | 'info' | 'warn' | 'error' {
  if (level === 'debug' || level === 'info') return level
  if (level === 'notice') return 'info'
  return level === 'warning' ? 'warn' : 'error'
}
