import { badValue } from '../values/errors.ts'
import { type CivilTime, COMPOSITE_DIRECTIVES, DAY_NAMES, isoWeek, MONTH_NAMES, modulo } from './calendar.ts'

const DIRECTIVE = /%([-0^#_]*)(\d*)(:{1,3}(?=z)|E(?=[cCxXyY])|O(?=[deHkIlmMSuUVwWy]))?([a-zA-Z%])/g
const MAX_WIDTH = 8192

interface Style {
  readonly flags: string
  readonly width: number | undefined
  /** The last of the flags `0` and `_`, as a character. */
  readonly padding: string | undefined
}

/** Ruby's `Time#strftime`. A directive that it does not know stays as it is. */
export function formatTime(time: CivilTime, format: string): string {
  return format.replace(
    DIRECTIVE,
    (whole, flags: string, width: string, modifier: string | undefined, letter: string) => {
      if (Number(width) > MAX_WIDTH) throw badValue(`The width in the time format '${whole}' is too large`)
      const padding = flags.replace(/[^0_]/g, '').at(-1)?.replace('_', ' ')
      const style = { flags, width: width === '' ? undefined : Number(width), padding }
      if (letter === 'z') return formatOffset(time, style, modifier?.length ?? 0)
      if (letter === 'L' || letter === 'N') {
        const digits = style.width ?? (letter === 'L' ? 3 : 9)
        return String(time.nanosecond).padStart(9, '0').padEnd(digits, '0').slice(0, digits)
      }
      const number = numberField(time, letter)
      if (number) return padNumber(number, style)
      const composite = COMPOSITE_DIRECTIVES.get(letter)
      if (composite) {
        const text = formatTime(time, composite).padStart(style.width ?? 0, padding)
        return flags.includes('^') ? text.toUpperCase() : text
      }
      const text = textField(time, letter)
      return text === undefined ? whole : styleText(text, letter, style)
    },
  )
}

/** A value, its usual width, and its usual padding. */
type NumberField = readonly [value: number | bigint, width: number, padding?: string]

function numberField(time: CivilTime, letter: string): NumberField | undefined {
  switch (letter) {
    case 'Y':
      return yearField(time.year)
    case 'C':
      return [Math.floor(time.year / 100), 2]
    case 'y':
      return [modulo(time.year, 100), 2]
    case 'm':
      return [time.month, 2]
    case 'd':
      return [time.day, 2]
    case 'e':
      return [time.day, 2, ' ']
    case 'j':
      return [time.yearDay, 3]
    case 'H':
      return [time.hour, 2]
    case 'k':
      return [time.hour, 2, ' ']
    case 'I':
      return [time.hour % 12 || 12, 2]
    case 'l':
      return [time.hour % 12 || 12, 2, ' ']
    case 'M':
      return [time.minute, 2]
    case 'S':
      return [time.second, 2]
    case 's':
      return [time.epochSeconds, 1]
    default:
      return weekField(time, letter)
  }
}

function weekField(time: CivilTime, letter: string): NumberField | undefined {
  switch (letter) {
    case 'u':
      return [time.weekday || 7, 1]
    case 'w':
      return [time.weekday, 1]
    case 'G':
      return yearField(isoWeek(time).year)
    case 'g':
      return [modulo(isoWeek(time).year, 100), 2]
    case 'V':
      return [isoWeek(time).week, 2]
    case 'U':
      return [Math.floor((time.yearDay + 6 - time.weekday) / 7), 2]
    case 'W':
      return [Math.floor((time.yearDay + 6 - modulo(time.weekday - 1, 7)) / 7), 2]
    default:
      return undefined
  }
}

function yearField(year: number): NumberField {
  return [year, year < 0 ? 5 : 4]
}

function textField(time: CivilTime, letter: string): string | undefined {
  switch (letter) {
    case 'A':
      return DAY_NAMES[time.weekday]
    case 'a':
      return DAY_NAMES[time.weekday]?.slice(0, 3)
    case 'B':
      return MONTH_NAMES[time.month - 1]
    case 'b':
    case 'h':
      return MONTH_NAMES[time.month - 1]?.slice(0, 3)
    case 'p':
      return time.hour < 12 ? 'AM' : 'PM'
    case 'P':
      return time.hour < 12 ? 'am' : 'pm'
    case 'Z':
      return time.offset === undefined ? 'UTC' : ''
    case 'n':
      return '\n'
    case 't':
      return '\t'
    case '%':
      return '%'
    default:
      return undefined
  }
}

function padNumber([value, usualWidth, usualPadding = '0']: NumberField, style: Style): string {
  if (style.flags.includes('-')) return String(value)
  return padSigned(
    value < 0 ? '-' : '',
    String(value < 0 ? -value : value),
    style.width ?? usualWidth,
    style.padding ?? usualPadding,
  )
}

function padSigned(sign: string, digits: string, width: number, padding: string): string {
  return padding === '0' ? sign + digits.padStart(width - sign.length, '0') : (sign + digits).padStart(width)
}

function styleText(text: string, letter: string, { flags, width = 0, padding }: Style): string {
  const padded = flags.includes('-') || text === '' ? text : text.padStart(width, padding)
  if (flags.includes('#') && (letter === 'p' || letter === 'Z')) return padded.toLowerCase()
  return flags.includes('#') || flags.includes('^') ? padded.toUpperCase() : padded
}

/** `+hhmm`; with one colon `+hh:mm`, with two `+hh:mm:ss`, and with three only as much as is needed. */
function formatOffset({ offset }: CivilTime, { flags, width = 0, padding = '0' }: Style, colons: number): string {
  const size = Math.abs(offset ?? 0)
  const minutes = String(Math.floor(size / 60) % 60).padStart(2, '0')
  const rest = [minutes, `:${minutes}`, `:${minutes}:00`, minutes === '00' ? '' : `:${minutes}`][colons] ?? ''
  const isNegative = offset === undefined ? flags.includes('-') : offset < 0
  const hours = String(Math.floor(size / 3600))
  const least = flags.includes('-') && offset !== undefined && padding === ' ' ? 2 : 3
  return padSigned(isNegative ? '-' : '+', hours, Math.max(least, width - rest.length), padding) + rest
}
