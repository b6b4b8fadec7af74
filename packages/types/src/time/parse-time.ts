import { COMPOSITE_DIRECTIVES, DAY_NAMES, MONTH_NAMES } from './calendar.ts'
import { ZONE_PATTERN } from './zones.ts'

type NumberName = 'year' | 'century' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'nanosecond'

/** What a text said about a moment. Weeks, weekdays and epoch seconds are read, but Puppet makes no use of them. */
export type TimeFields = Partial<Record<NumberName, number>> & { zone?: string; afternoon?: boolean }

type NumberRule = readonly [field: NumberName | null, digits: number, min: number, max: number]

const NUMBER_RULES: Readonly<Record<string, NumberRule>> = {
  d: ['day', 2, 1, 31],
  e: ['day', 2, 1, 31],
  H: ['hour', 2, 0, 24],
  k: ['hour', 2, 0, 24],
  I: ['hour', 2, 1, 12],
  l: ['hour', 2, 1, 12],
  M: ['minute', 2, 0, 59],
  m: ['month', 2, 1, 12],
  S: ['second', 2, 0, 60],
  y: ['year', 2, 0, 99],
  g: [null, 2, 0, 99],
  j: [null, 3, 1, 366],
  U: [null, 2, 0, 53],
  W: [null, 2, 0, 53],
  V: [null, 2, 1, 53],
  u: [null, 1, 1, 7],
  w: [null, 1, 0, 6],
}

const TOKEN = /%(?::{1,3}(?=z)|E(?=[cCxXyY])|O(?=[deHImMSuUVwWy]))?(.)|./gs
const STARTS_WITH_NUMBER = /^(?:\d|%[EO]?[CDdeFGgHIjkLlMmNQRrSsTUuVvWwXxYy])/

/** Ruby's `strptime`. Undefined unless the format accounts for the whole text. */
export function parseTime(text: string, format: string): TimeFields | undefined {
  const scanner = new TimeScanner(text)
  if (!scanner.scan(format) || scanner.rest !== '') return undefined
  const { fields } = scanner
  if (fields.year !== undefined) fields.year += (fields.century ?? 0) * 100
  if (fields.hour !== undefined && fields.afternoon !== undefined) {
    fields.hour = (fields.hour % 12) + (fields.afternoon ? 12 : 0)
  }
  return fields
}

class TimeScanner {
  readonly fields: TimeFields = {}

  constructor(public rest: string) {}

  scan(format: string): boolean {
    for (const token of format.matchAll(TOKEN)) {
      const [whole, letter] = token
      const beforeNumber = STARTS_WITH_NUMBER.test(format.slice(token.index + whole.length))
      if (!(letter === undefined ? this.literal(whole) : this.directive(letter, beforeNumber))) return false
    }
    return true
  }

  private take(pattern: string): string | undefined {
    const found = new RegExp(`^(?:${pattern})`, 'i').exec(this.rest)?.[0]
    if (found !== undefined) this.rest = this.rest.slice(found.length)
    return found
  }

  private literal(text: string): boolean {
    if (/^[\t-\r ]$/.test(text)) return this.take('[\\t-\\r ]*') !== undefined
    if (!this.rest.startsWith(text)) return false
    this.rest = this.rest.slice(text.length)
    return true
  }

  private directive(letter: string, beforeNumber: boolean): boolean {
    const composite = letter === '+' ? '%a %b %e %H:%M:%S %Z %Y' : COMPOSITE_DIRECTIVES.get(letter)
    if (composite) return this.scan(composite.replace('^', ''))
    const rule = NUMBER_RULES[letter]
    if (rule) return this.boundedNumber(letter, rule)
    // A number of any length takes only its usual digits when another follows at once.
    const digits = (usual: number): string => (beforeNumber ? `\\d{1,${usual}}` : '\\d+')
    switch (letter) {
      case 'Y':
        this.fields.century = undefined
        return this.store('year', this.take(`[+-]?${digits(4)}`))
      case 'C':
        return this.store('century', this.take(`[+-]?${digits(2)}`))
      case 'G':
        return this.take(`[+-]?${digits(4)}`) !== undefined
      case 'L':
      case 'N':
        return this.store(
          'nanosecond',
          this.take(digits(letter === 'L' ? 3 : 9))
            ?.padEnd(9, '0')
            .slice(0, 9),
        )
      case 's':
      case 'Q':
        return this.take('-?\\d+') !== undefined
      default:
        return this.word(letter)
    }
  }

  private word(letter: string): boolean {
    switch (letter) {
      case 'A':
      case 'a':
        return this.name(DAY_NAMES) > 0
      case 'B':
      case 'b':
      case 'h':
        this.fields.month = this.name(MONTH_NAMES)
        return this.fields.month > 0
      case 'p':
      case 'P': {
        const found = this.take('[ap](?:m|\\.m\\.)')
        this.fields.afternoon = found?.toLowerCase().startsWith('p')
        return found !== undefined
      }
      case 'z':
      case 'Z':
        this.fields.zone = this.take(ZONE_PATTERN)
        return this.fields.zone !== undefined
      case 'n':
      case 't':
        return this.literal(' ')
      default:
        return this.literal(letter === '%' ? letter : `%${letter}`)
    }
  }

  /** The position from 1 of the name that comes next, whole or as three letters; 0 if none does. */
  private name(names: readonly string[]): number {
    return names.findIndex((name) => this.take(`${name}|${name.slice(0, 3)}`) !== undefined) + 1
  }

  private boundedNumber(letter: string, [field, digits, min, max]: NumberRule): boolean {
    const number = Number(this.take(`${'deHkIlUW'.includes(letter) ? ' \\d|' : ''}\\d{1,${digits}}`))
    if (!(number >= min && number <= max)) return false
    if (field !== null) this.fields[field] = number
    if (letter === 'y' || letter === 'g') this.fields.century ??= number >= 69 ? 19 : 20
    return true
  }

  private store(field: NumberName, digits: string | undefined): boolean {
    this.fields[field] = Number(digits)
    return digits !== undefined
  }
}
