import { parseTime, type Value } from '@pupcat/types'
import { decline } from '../../runtime/decline.ts'
import { asZone, type Time, timeFrom, type Zone } from '../time.ts'

const ISO_8601 = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3})0*)?)? ?(Z|UTC|[-+]\d\d:?\d\d)?)?$/
const STRICT_ISO_8601 = /T\d\d:\d\d:[\d.]+(?:Z|[-+]\d\d:\d\d)?$/
/** The directives whose fields are all that a time is made from. */
const PLAIN_FORMAT = /^(?:[^%]|%[YmdeHMSFTbBz])*$/

/** A day past the end of its month is an error to some of Ruby's parsers, and not to others. */
function checked(time: Time, day: Value): Time {
  return time.civil.day === Number(day) ? time : decline('a date that does not exist')
}

/** An offset that equals the local one gives a local time. */
function zoneOf(text: string | undefined): Zone {
  return asZone(text ?? null) || 'local'
}

/** Reads the forms of ISO 8601, and leaves all others to CRuby. */
export function parseTimeText(text: Value, isStrict: boolean): Time {
  const found = typeof text === 'string' && (!isStrict || STRICT_ISO_8601.test(text)) ? ISO_8601.exec(text) : null
  if (!found) return decline('a time in this form')
  const [, year = '', month = '', day = '', hour = '0', minute = '0', second = '0', fraction = '', zone] = found
  const milliseconds = Number(fraction.padEnd(3, '0'))
  return checked(timeFrom([year, month, day, hour, minute, second], zoneOf(zone), milliseconds), day)
}

/** `strptime`, for a format that gives a whole date. */
export function parseTimeWith(text: Value, format: Value): Time {
  const isPlain = typeof text === 'string' && typeof format === 'string' && PLAIN_FORMAT.test(format)
  const { year, month, day, hour = 0, minute = 0, second = 0, zone } = (isPlain && parseTime(text, format)) || {}
  if (year === undefined || month === undefined || day === undefined) return decline('a time in this form')
  return checked(timeFrom([year, month, day, hour, minute, second], zoneOf(zone)), day)
}
