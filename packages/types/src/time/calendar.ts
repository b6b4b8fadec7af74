import { floorDivide, NANOS_PER_SECOND } from './time-value.ts'

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ')
export const DAY_NAMES: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

/** The directives that stand for several others, in formatting and in parsing alike. */
export const COMPOSITE_DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ['c', '%a %b %e %H:%M:%S %Y'],
  ['D', '%m/%d/%y'],
  ['x', '%m/%d/%y'],
  ['F', '%Y-%m-%d'],
  ['T', '%H:%M:%S'],
  ['X', '%H:%M:%S'],
  ['R', '%H:%M'],
  ['r', '%I:%M:%S %p'],
  ['v', '%e-%^b-%Y'],
])

const SECONDS_PER_DAY = 86_400
/** The calendar repeats every 400 years, which lets JavaScript's Date serve for years outside its range. */
const DAYS_PER_CYCLE = 146_097

/** A moment as a clock at some offset from UTC shows it. */
export interface CivilTime {
  readonly year: number
  /** From 1. */
  readonly month: number
  readonly day: number
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly nanosecond: number
  /** Sunday is 0. */
  readonly weekday: number
  /** From 1. */
  readonly yearDay: number
  readonly epochSeconds: bigint
  /** In seconds; undefined for UTC itself. */
  readonly offset: number | undefined
}

export function modulo(a: number, b: number): number {
  return ((a % b) + b) % b
}

/** Days since 1970-01-01. A day past the end of its month runs into the next. */
export function epochDay(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5
  return Date.UTC(year - cycles * 400, month - 1, day) / (SECONDS_PER_DAY * 1000) + cycles * DAYS_PER_CYCLE
}

export function civilTime(nanos: bigint, offset: number | undefined): CivilTime {
  const epochSeconds = floorDivide(nanos, NANOS_PER_SECOND)
  const local = epochSeconds + BigInt(offset ?? 0)
  const cycle = BigInt(DAYS_PER_CYCLE * SECONDS_PER_DAY)
  const date = new Date(Number(local % cycle) * 1000)
  return {
    year: date.getUTCFullYear() + Number(local / cycle) * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanosecond: Number(nanos - epochSeconds * NANOS_PER_SECOND),
    weekday: date.getUTCDay(),
    yearDay: Math.floor(date.getTime() / (SECONDS_PER_DAY * 1000)) - epochDay(date.getUTCFullYear(), 1, 0),
    epochSeconds,
    offset,
  }
}

/** The ISO 8601 week, which belongs to the year that holds its Thursday. */
export function isoWeek(time: CivilTime): { year: number; week: number } {
  const thursday = epochDay(time.year, time.month, time.day) + 3 - modulo(time.weekday - 1, 7)
  let year = time.year + 1
  while (epochDay(year, 1, 1) > thursday) year--
  return { year, week: Math.floor((thursday - epochDay(year, 1, 1)) / 7) + 1 }
}
