import { TimeValue } from './time-value.ts'
import { formatTimespan, parseTimespan } from './timespan-format.ts'
import { unparsableTime } from './timestamp.ts'

const FULL_FORMAT = '%D-%H:%M:%S.%-N'
const FORMATS = [FULL_FORMAT, '%H:%M:%S.%-N', '%M:%S.%-N', '%S.%-N', '%D-%H:%M:%S', '%H:%M:%S', '%D-%H:%M', '%S']

/** A duration in nanoseconds, which may be negative. */
export class Timespan extends TimeValue {
  static parse(text: string, formats: string | readonly string[] = FORMATS): Timespan {
    for (const format of typeof formats === 'string' ? [formats] : formats) {
      const nanos = parseTimespan(text, format)
      if (nanos !== undefined) return new Timespan(nanos)
    }
    throw unparsableTime(text, formats)
  }

  get typeName(): 'Timespan' {
    return 'Timespan'
  }

  format(format: string): string {
    return formatTimespan(this.nanos, format)
  }

  toString(): string {
    return this.format(FULL_FORMAT)
  }
}
