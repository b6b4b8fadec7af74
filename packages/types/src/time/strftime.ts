import type { Timespan } from './timespan.ts'
import type { Timestamp } from './timestamp.ts'

/** A Timespan has no use for the time zone. */
export function strftime(value: Timestamp | Timespan, format: string, timezone?: string): string {
  return value.format(format, timezone)
}
