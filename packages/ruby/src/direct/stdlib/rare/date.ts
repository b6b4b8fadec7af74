import { type CivilTime, epochDay, type Value } from '@pupcat/types'
import { decline } from '../../runtime/decline.ts'
import { asString } from '../../runtime/expect.ts'
import type { Methods } from '../../runtime/method.ts'
import type { Definition, RubyModule } from '../../runtime/module.ts'
import { RubyObject, Wrapper } from '../../runtime/objects.ts'
import { calendarMethods, DAY_COUNT, DAY_MILLISECONDS, Time } from '../time.ts'
import { parseTimeText, parseTimeWith } from './time-parsing.ts'

/** Before this year, Ruby's dates are in the Julian calendar. */
const FIRST_YEAR = 1583
const JULIAN_DAY_OF_EPOCH = 2_440_588

class RubyDate extends RubyObject {
  readonly midnight: Time

  /** `day` counts from the first of 1970. */
  constructor(readonly day: number) {
    super('Date')
    this.midnight = new Time(day * DAY_MILLISECONDS, 'local')
    if (this.civil.year < FIRST_YEAR) decline('a date of the Julian calendar')
  }

  get civil(): CivilTime {
    return this.midnight.civil
  }

  /** The same day of another month, or the last that it has. */
  plusMonths(count: number): RubyDate {
    const { year, month, day } = this.civil
    return new RubyDate(Math.min(epochDay(year, month + count, day), epochDay(year, month + count + 1, 0)))
  }

  override equals(other: Value): boolean {
    return other instanceof RubyDate ? other.day === this.day : other !== null && decline('== on a Date')
  }

  override hashKey(): string {
    return `date:${this.day}`
  }
}

/** A Rational, which serves only to be made an Integer. */
class DayCount extends Wrapper<number> {
  override equals(): never {
    return decline(`== on ${DAY_COUNT}`)
  }
}

export function dateOf({ civil: { year, month, day } }: Time): Value {
  return new RubyDate(epochDay(year, month, day))
}

function whole(value: Value): number {
  return typeof value === 'number' ? value : decline('a part of a date that is no integer')
}

/** A negative day counts from the end of the month. Undefined for a date that does not exist. */
function civilDate(year: number, month: number, day: number): RubyDate | undefined {
  if (month < 0) decline('a month that is negative')
  const date = new RubyDate(day < 0 ? epochDay(year, month + 1, day + 1) : epochDay(year, month, day))
  return date.civil.month === month && date.civil.year === year ? date : undefined
}

function dateMethods(): Methods<RubyDate> {
  return {
    plain: {
      'to_s iso8601': (self) => self.midnight.format('%F'),
      'strftime/1': (self, pattern = '%F') =>
        /%[-_^#:\d]*[ZQ]/.test(asString(pattern))
          ? decline('this format of a date')
          : self.midnight.format(asString(pattern)),
      '<=>': (self, other) => (other instanceof RubyDate ? Math.sign(self.day - other.day) : decline('<=> on a Date')),
      '+': (self, days) => new RubyDate(self.day + whole(days)),
      '-': (self, other) =>
        other instanceof RubyDate
          ? new DayCount(DAY_COUNT, self.day - other.day)
          : new RubyDate(self.day - whole(other)),
      '>>': (self, months) => self.plusMonths(whole(months)),
      '<<': (self, months) => self.plusMonths(-whole(months)),
      'succ next': (self) => new RubyDate(self.day + 1),
      'next_day/1': (self, days = 1) => new RubyDate(self.day + whole(days)),
      'prev_day/1': (self, days = 1) => new RubyDate(self.day - whole(days)),
      'next_month/1': (self, months = 1) => self.plusMonths(whole(months)),
      'prev_month/1': (self, months = 1) => self.plusMonths(-whole(months)),
      'next_year/1': (self, years = 1) => self.plusMonths(12 * whole(years)),
      'prev_year/1': (self, years = 1) => self.plusMonths(-12 * whole(years)),
      cwday: (self) => self.civil.weekday || 7,
      cweek: (self) => Number(self.midnight.format('%V')),
      cwyear: (self) => Number(self.midnight.format('%G')),
      jd: (self) => self.day + JULIAN_DAY_OF_EPOCH,
      'leap?': (self) => civilDate(self.civil.year, 2, 29) !== undefined,
      to_date: (self) => self,
      to_time: (self) => new Time(self.midnight.milliseconds, 'local'),
    },
  }
}

export function dateDefinition(): Definition {
  // DateTime inherits these, and would give values of its own.
  const forDate = (self: RubyModule, make: () => Value): Value => (self.name === 'Date' ? make() : decline('DateTime'))
  const statics: Methods<RubyModule> = {
    plain: {
      today(self) {
        return forDate(self, () => dateOf(new Time(this.world.compilation.now(), 'local')))
      },
      'new civil/3': (self, year, month = 1, day = 1) =>
        forDate(self, () => civilDate(whole(year), whole(month), whole(day)) ?? decline('a date that does not exist')),
      parse: (self, text) => forDate(self, () => dateOf(parseTimeText(text, false))),
      'strptime/2': (self, text, format = '%F') => forDate(self, () => dateOf(parseTimeWith(text, format))),
      'valid_date? valid_civil?': (_, year, month, day) =>
        civilDate(whole(year), whole(month), whole(day)) !== undefined,
      'leap?': (_, year) => civilDate(whole(year), 2, 29) !== undefined,
    },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [calendarMethods(), dateMethods()], statics: [statics] }
}

export function dayCountDefinition(): Definition {
  const methods: Methods<DayCount> = { plain: { 'to_i round floor ceil': (self) => self.content } }
  return { methods: [methods] }
}
