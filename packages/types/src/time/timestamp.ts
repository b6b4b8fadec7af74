import { badValue } from '../values/errors.ts'
import { civilTime, epochDay } from './calendar.ts'
import { formatTime } from './format-time.ts'
import { parseTime, type TimeFields } from './parse-time.ts'
import { NANOS_PER_SECOND, TimeValue } from './time-value.ts'
import { displayOffset, zoneOffset } from './zones.ts'

const LOCAL_FORMATS = ['%FT%T.%N', '%FT%T', '%F %T.%N', '%F %T', '%F']

/** A moment, as nanoseconds since 1970 began in UTC. */
export class Timestamp extends TimeValue {
  static fromMilliseconds(milliseconds: number): Timestamp {
    return new Timestamp(BigInt(Math.round(milliseconds * 1000)) * 1000n)
  }

  /** `timezone` is for a text that names none; without either, the time is in UTC. */
  static parse(text: string, format?: string | readonly string[], timezone?: string): Timestamp {
    const formats =
      format ?? (timezone ? LOCAL_FORMATS : [...LOCAL_FORMATS.map((one) => `${one} %Z`), ...LOCAL_FORMATS])
    for (const one of typeof formats === 'string' ? [formats] : formats) {
      const fields = parseTime(text, one)
      if (fields === undefined) continue
      if (!timezone || fields.zone === undefined) return fromFields(fields, timezone || fields.zone)
      if (one === formats) {
        throw badValue(
          'Using a Timezone designator in format specification is mutually exclusive to providing an explicit timezone argument',
        )
      }
    }
    throw unparsableTime(text, formats)
  }

  get typeName(): 'Timestamp' {
    return 'Timestamp'
  }

  format(format: string, timezone?: string): string {
    return formatTime(civilTime(this.nanos, timezone ? displayOffset(timezone) : undefined), format)
  }

  toString(): string {
    return this.format('%FT%T.%N %Z')
  }
}

export function unparsableTime(text: string, formats: string | readonly string[]): Error {
  const tried = typeof formats === 'string' ? `format '${formats}'` : `any of the formats ${formats.join(', ')}`
  return badValue(`Unable to parse '${text}' using ${tried}`)
}

function fromFields(fields: TimeFields, timezone: string | undefined): Timestamp {
  const { year, month = 1, day = 1, hour = 0, minute = 0, second = 0, nanosecond = 0 } = fields
  if (year === undefined) throw badValue('The format of a Timestamp must include the year')
  if (!Number.isSafeInteger(year * 366)) throw badValue('year out of range')
  if (hour === 24 && minute + second > 0) throw badValue(`${minute > 0 ? 'min' : 'sec'} out of range`)
  const clock = hour * 3600 + minute * 60 + second - (timezone === undefined ? 0 : zoneOffset(timezone))
  const seconds = BigInt(epochDay(year, month, day)) * 86_400n + BigInt(clock)
  return new Timestamp(seconds * NANOS_PER_SECOND + BigInt(nanosecond))
}
