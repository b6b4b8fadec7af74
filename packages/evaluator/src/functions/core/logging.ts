import { type LogLevel, PuppetError } from '@pupcat/diagnostics'
import { rubyToString, stringify } from '@pupcat/types'
import { defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'
import { legacyFunction } from './legacy.ts'

export const LOG_FUNCTIONS: FunctionTable = {
  ...defineFunctions({
    debug: () => logging('debug'),
    info: () => logging('info'),
    notice: () => logging('notice'),
    warning: () => logging('warning'),
    err: () => logging('err'),
    alert: () => logging('alert'),
    emerg: () => logging('emerg'),
    crit: () => logging('crit'),
  }),

  fail: legacyFunction('fail', { atLeast: 0 }, (args) => {
    throw new PuppetError('FAIL', args.map(rubyToString).join(' '))
  }),
}

function logging(level: LogLevel): Overload[] {
  return [
    on(['Any *$values'], (values, _, scope, place) => {
      scope.compilation.log(level, values.map(stringify).join(' '), place)
      return null
    }),
  ]
}
