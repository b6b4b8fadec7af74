import { type CivilTime, civilTime, epochDay, formatTime, PFloat, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { asCount, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { dateOf } from './rare/date.ts'
import { parseTimeText, parseTimeWith } from './rare/time-parsing.ts'

export const DAY_MILLISECONDS = 86_400_000
export const DAY_COUNT = 'the difference of two dates'
const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday']

/** Local time is UTC in a compile, but Ruby prints the two differently. A number is an offset in seconds. */
export type Zone = 'utc' | 'local' | number

export class Time extends RubyObject {
  constructor(
    readonly milliseconds: number,
    public zone: Zone,
  ) {
    super('Time')
    if (!(Math.abs(milliseconds) < 1e14)) decline('a time that is far away')
  }

  get offset(): number {
    return typeof this.zone === 'number' ? this.zone : 0
  }

  get civil(): CivilTime {
    return civilTime(BigInt(this.milliseconds) * 1_000_000n, this.zone === 'utc' ? undefined : this.offset)
  }

  format(pattern: string): string {
    const named =
      this.zone === 'local' ? pattern.replace(/%[%Z]/g, (found) => (found === '%Z' ? 'UTC' : found)) : pattern
    if (/%[-_^#:\d]+Z|%[-_^#:\d]*\+/.test(named)) decline('this format of a time')
    return orDecline('this format of a time', () => formatTime(this.civil, named))
  }

  override equals(other: Value): boolean {
    return other instanceof Time && other.milliseconds === this.milliseconds
  }
}

function asMilliseconds(seconds: Value): number {
  if (typeof seconds === 'number') return seconds * 1000
  // Only these fractions are exact both as a Float and in milliseconds.
  return seconds instanceof PFloat && Number.isInteger(seconds.value * 8)
    ? seconds.value * 1000
    : decline('a time from this value')
}

export function asZone(given: Value): Zone {
  if (given === null) return 'local'
  if (given === 'UTC' || given === 'Z') return 'utc'
  if (typeof given === 'number' && Math.abs(given) < 86_400 && given % 60 === 0) return given
  const [, sign, hours, minutes] = (typeof given === 'string' && /^([-+])([01]\d|2[0-3]):?([0-5]\d)$/.exec(given)) || []
  const size = Number(hours) * 3600 + Number(minutes) * 60
  return sign === '+' ? size : size > 0 ? -size : decline('this time zone')
}

/** From a year, month, day, hour, minute and second, of which all but the year may be left out. */
export function timeFrom(parts: readonly Value[], zone: Zone, milliseconds = 0): Time {
  const numbers = parts.map((part) => (typeof part === 'string' && /^\d{1,4}$/.test(part) ? Number(part) : part))
  if (numbers.length > 6 || !numbers.every((part) => typeof part === 'number'))
    return decline('a time from these parts')
  const [year = -1, month = 1, day = 1, hour = 0, minute = 0, second = 0] = numbers
  const isInRange = Math.min(year, month - 1, day - 1, hour, minute, second) >= 0 && month <= 12 && day <= 31
  if (!isInRange || hour > 23 || minute > 59 || second > 59) decline('a time that is out of range')
  const clock = hour * 3600 + minute * 60 + second - (typeof zone === 'number' ? zone : 0)
  return new Time(epochDay(year, month, day) * DAY_MILLISECONDS + clock * 1000 + milliseconds, zone)
}

/** What a Time and a Date both tell. */
export function calendarMethods(): Methods<{ readonly civil: CivilTime }> {
  const weekdays = WEEKDAYS.map((name, index) => [`${name}?`, (self: Time) => self.civil.weekday === index])
  return {
    plain: {
      ...Object.fromEntries(weekdays),
      year: (self) => self.civil.year,
      'month mon': (self) => self.civil.month,
      'day mday': (self) => self.civil.day,
      wday: (self) => self.civil.weekday,
      yday: (self) => self.civil.yearDay,
    },
  }
}

function timeMethods(): Methods<Time> {
  const written = (self: Time, fraction: string): string =>
    self.format(`%F %T${fraction} ${self.zone === 'utc' ? 'UTC' : '%z'}`)
  const moveTo = ({ world }: Frame, self: Time, zone: Zone): Time =>
    world.isFrozen(self) ? decline('a change to a frozen Time') : Object.assign(self, { zone })
  return {
    plain: {
      'to_i tv_sec': (self) => Math.floor(self.milliseconds / 1000),
      to_f: (self) => new PFloat(self.milliseconds / 1000),
      'utc gmtime'(self) {
        return moveTo(this, self, 'utc')
      },
      'localtime/1'(self, zone = null) {
        return moveTo(this, self, asZone(zone))
      },
      'getutc getgm': (self) => new Time(self.milliseconds, 'utc'),
      'getlocal/1': (self, zone = null) => new Time(self.milliseconds, asZone(zone)),
      dup: (self) => new Time(self.milliseconds, self.zone),
      'utc? gmt?': (self) => self.zone === 'utc',
      'dst? isdst': () => false,
      zone: (self) => (typeof self.zone === 'number' ? null : 'UTC'),
      'utc_offset gmt_offset gmtoff': (self) => self.offset,
      '+': (self, seconds) => new Time(self.milliseconds + asMilliseconds(seconds), self.zone),
      '-': (self, other) =>
        other instanceof Time
          ? new PFloat((self.milliseconds - other.milliseconds) / 1000)
          : new Time(self.milliseconds - asMilliseconds(other), self.zone),
      '<=>': (self, other) =>
        other instanceof Time ? Math.sign(self.milliseconds - other.milliseconds) : decline('<=> on a Time'),
      strftime: (self, pattern) => self.format(asString(pattern)),
      to_s: (self) => written(self, ''),
      inspect: (self) => written(self, self.format('.%L').replace(/\.?0*$/, '')),
      'iso8601 xmlschema/1': (self, digits = 0) =>
        self.format(`%FT%T${asCount(digits) > 0 ? `.%${asCount(digits)}N` : ''}${self.zone === 'utc' ? 'Z' : '%:z'}`),
      'rfc2822 rfc822': (self) => self.format(`%a, %d %b %Y %T ${self.zone === 'utc' ? '-0000' : '%z'}`),
      httpdate: (self) => new Time(self.milliseconds, 'utc').format('%a, %d %b %Y %T GMT'),
      'ctime asctime': (self) => self.format('%c'),
      hour: (self) => self.civil.hour,
      min: (self) => self.civil.minute,
      sec: (self) => self.civil.second,
      usec: (self) => self.civil.nanosecond / 1000,
      nsec: (self) => self.civil.nanosecond,
      to_time: (self) => self,
      to_date: (self) => dateOf(self),
    },
  }
}

export function timeDefinition(): Definition {
  const statics: Methods<Value> = {
    plain: {
      'now new'() {
        return new Time(this.world.compilation.now(), 'local')
      },
      at: (_, seconds) => new Time(asMilliseconds(seconds), 'local'),
      parse: (_, text) => parseTimeText(text, false),
      'iso8601 xmlschema': (_, text) => parseTimeText(text, true),
      strptime: (_, text, format) => parseTimeWith(text, format),
    },
    variadic: {
      'utc gm': (_, parts) => timeFrom(parts, 'utc'),
      'local mktime': (_, parts) => timeFrom(parts, 'local'),
      new: (_, parts) =>
        parts.length === 7 ? timeFrom(parts.slice(0, 6), asZone(parts[6] ?? null)) : timeFrom(parts, 'local'),
    },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [calendarMethods(), timeMethods()], statics: [statics] }
}
