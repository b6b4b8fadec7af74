import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { PFloat, stringify, Timespan, Timestamp, timeArithmetic } from '../../src/index.ts'

const moment = new Timestamp(1609650245012300000n)
const duration = new Timespan(93784500000000n)

describe('Timestamp', () => {
  it.each([
    ['%c|%D|%r|%v', '', 'Sun Jan  3 05:04:05 2021|01/03/21|05:04:05 AM| 3-JAN-2021'],
    ['%G-%V %U %W %j %u %w', '', '2020-53 01 00 003 7 0'],
    ['%-d %_m %^a %#p %10B %05e', '', '3  1 SUN am    January 00003'],
    ['%L %6N %12N %s', '', '012 012300 012300000000 1609650245'],
    ['%Z %z %Q %%', '', 'UTC +0000 %Q %'],
    ['%F %T %:z|%Z|', 'PST', '2021-01-02 21:04:05 -08:00||'],
    ['%R %::z %:::z', '+05:30', '10:34 +05:30:00 +05:30'],
    ['%H', 'Tokyo Standard Time', '14'],
  ])('formats %s in zone %j', (format, zone, expected) => {
    expect(moment.format(format, zone)).toBe(expected)
  })

  it.each([
    ['2020-02-30', null, null, '2020-03-01T00:00:00.000000000 UTC'],
    ['2020-01-02T03:04:05.678 CET', null, null, '2020-01-02T02:04:05.678000000 UTC'],
    ['2020-01-02 03:04:05', null, '-0130', '2020-01-02T04:34:05.000000000 UTC'],
    ['20200102', '%Y%m%d', null, '2020-01-02T00:00:00.000000000 UTC'],
    ['2 march 69, 12:30 a.m.', '%e %B %y, %I:%M %p', null, '1969-03-02T00:30:00.000000000 UTC'],
    ['-0044', ['%F', '%Y'], null, '-0044-01-01T00:00:00.000000000 UTC'],
  ])('parses %s', (text, format, zone, expected) => {
    expect(Timestamp.parse(text, format ?? undefined, zone ?? undefined).toString()).toBe(expected)
  })

  it.each([
    ['2020-13-01', '%F', null, "Unable to parse '2020-13-01' using format '%F'"],
    ['2020-01-01 x', '%F', null, "Unable to parse '2020-01-01 x' using format '%F'"],
    [
      '2020 UTC',
      '%Y %Z',
      'CET',
      'Using a Timezone designator in format specification is mutually exclusive to providing an explicit timezone argument',
    ],
    ['2020', '%Y', 'Europe/Paris', "Illegal timezone 'Europe/Paris'"],
  ])('refuses %s as %s in zone %s', (text, format, zone, message) => {
    expect(() => Timestamp.parse(text, format, zone ?? undefined)).toThrow(message)
  })

  it('reads its own text back, in any year', () => {
    const roundTrips = fc.property(
      fc.bigInt(-(10n ** 23n), 10n ** 23n),
      (nanos) => Timestamp.parse(new Timestamp(nanos).toString()).nanos === nanos,
    )
    fc.assert(roundTrips, { seed: 1 })
  })
})

describe('Timespan', () => {
  it.each([
    ['%D-%H:%M:%S.%-N', '1-02:03:04.5'],
    ['%H:%M', '26:03'],
    ['%_5M|%-S|%L|%3N', ' 1563|4|500|500'],
    ['%L%%', '93784500%'],
  ])('formats %s', (format, expected) => {
    expect(duration.format(format)).toBe(expected)
  })

  it.each([
    ['1-02:03:04.5', '1-02:03:04.5'],
    ['-100:00:00', '-4-04:00:00.0'],
    ['1:30.25', '0-00:01:30.25'],
    ['90', '0-00:01:30.0'],
  ])('parses %s', (text, expected) => {
    expect(Timespan.parse(text).toString()).toBe(expected)
  })

  it('refuses bad texts and formats', () => {
    expect(() => Timespan.parse('1:30')).toThrow("Unable to parse '1:30' using any of the formats")
    expect(() => duration.format('%Y')).toThrow("Bad format specifier '%' in '%Y', at position 1")
  })
})

describe('timeArithmetic', () => {
  it.each([
    [moment, '+', duration, '2021-01-04T07:07:09.512300000 UTC'],
    [moment, '-', moment, '0-00:00:00.0'],
    [moment, '-', new PFloat(1.5), '2021-01-03T05:04:03.512300000 UTC'],
    [duration, '*', 2, '2-04:06:09.0'],
    [duration, '/', new PFloat(0.5), '2-04:06:09.0'],
    [duration, '/', duration, '1.0'],
    [duration, '%', 60, '4'],
    [10, '-', new Timespan(10n ** 9n), '0-00:00:09.0'],
  ])('%s %s %s', (left, operator, right, expected) => {
    expect(stringify(timeArithmetic(operator, left, right) ?? null)).toBe(expected)
  })

  it('refuses what has no meaning', () => {
    expect(timeArithmetic('*', moment, 2)).toBeUndefined()
    expect(() => timeArithmetic('+', moment, moment)).toThrow('A Timestamp cannot be added to a Timestamp')
    expect(() => timeArithmetic('/', duration, 0)).toThrow('Division by 0')
  })
})
