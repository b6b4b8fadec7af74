import { secondsToNanos } from '../time/time-value.ts'
import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import { PHash } from '../values/hash.ts'
import { isInteger, isNumeric } from '../values/numbers.ts'
import type { Value } from '../values/value.ts'
import { type Constructor, optionalString, positional } from './constructor.ts'

const ALIASES = { Formats: 'Variant[String[2], Array[String[2], 1]]' }
const FIELD_NAMES = ['days', 'hours', 'minutes', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds']
/** How many of each field make one of the field before it. */
const FIELD_RATIOS = [1n, 24n, 60n, 60n, 1000n, 1000n, 1000n]

function formatsOf(formats: Value | undefined): string | string[] | undefined {
  return Array.isArray(formats) ? formats.map(String) : optionalString(formats)
}

export function timestampConstructor(): Constructor {
  return {
    aliases: ALIASES,
    signatures: [
      {},
      { seconds: 'Variant[Integer, Float]' },
      { string: 'String[1]', 'format?': 'Formats', 'timezone?': 'String[1]' },
      { hash_arg: 'Struct[{string => String[1], Optional[format] => Formats, Optional[timezone] => String[1]}]' },
    ],
    create(args, context) {
      const [from, formats, timezone] = positional(args, ['string', 'format', 'timezone'])
      if (typeof from === 'string') return Timestamp.parse(from, formatsOf(formats), optionalString(timezone))
      return isNumeric(from)
        ? new Timestamp(secondsToNanos(from))
        : Timestamp.fromMilliseconds(context?.now() ?? Date.now())
    },
  }
}

export function timespanConstructor(): Constructor {
  return {
    aliases: ALIASES,
    signatures: [
      { seconds: 'Variant[Integer, Float]' },
      { string: 'String[1]', 'format?': 'Formats' },
      Object.fromEntries(FIELD_NAMES.map((name, index) => [index < 4 ? name : `${name}?`, 'Integer'])),
      { hash_arg: 'Struct[{string => String[1], Optional[format] => Formats}]' },
      {
        hash_arg: `Struct[{Optional[negative] => Boolean, ${FIELD_NAMES.map((name) => `Optional[${name}] => Integer`).join(', ')}}]`,
      },
    ],
    create(args) {
      const [from, formats] = positional(args, ['string', 'format'])
      if (typeof from === 'string') return Timespan.parse(from, formatsOf(formats))
      if (isNumeric(from) && args.length === 1) return new Timespan(secondsToNanos(from))
      const fields = positional(args, FIELD_NAMES)
      const nanos = FIELD_RATIOS.reduce((total, ratio, index) => {
        const field = fields[index]
        return total * ratio + (isInteger(field) ? BigInt(field) : 0n)
      }, 0n)
      return new Timespan(args[0] instanceof PHash && args[0].get('negative') === true ? -nanos : nanos)
    },
  }
}
