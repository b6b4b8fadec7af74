import { strftime, Timestamp } from '@pupcat/types'
import { defineFunctions, type FunctionTable, on } from '../builtin.ts'

export const TIME_FUNCTIONS: FunctionTable = defineFunctions({
  strftime: () => [
    on(['Timespan $time_object', 'String $format'], ([span, format]) => strftime(span, format)),
    on(['Timestamp $time_object', 'String $format', 'String $timezone?'], ([time, format, zone]) =>
      strftime(time, format, zone),
    ),
    on(['String $format', 'String $timezone?'], ([format, zone], _, { compilation }, place) => {
      const message =
        'The argument signature (String format, [String timezone]) is deprecated for #strftime. See #strftime documentation and Timespan type for more info'
      compilation.warnOnce('strftime without a time', message, place)
      return strftime(Timestamp.fromMilliseconds(compilation.now()), format, zone)
    }),
  ],
})
