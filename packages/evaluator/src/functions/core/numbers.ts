import { type Place, PuppetError } from '@pupcat/diagnostics'
import { type Integer, integerOf, type Numeric, PFloat, parseRubyFloat, toDouble } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'

export const NUMBER_FUNCTIONS: FunctionTable = defineFunctions({
  abs: () => [
    on(['Numeric $val'], ([number]) => absolute(number)),
    on(['String $val'], ([text], _, scope, place) => {
      warnOfCoercion('abs', 'String to Numeric', scope, place)
      if (/^-?\d+\.\d+\n?$/.test(text)) return absolute(new PFloat(Number(text)))
      if (/^-?\d+\n?$/.test(text)) return absolute(integerOf(BigInt(text)))
      throw badArguments('abs(): Requires float or integer to work with - was given non decimal string')
    }),
  ],

  ceiling: () => rounding('ceiling', Math.ceil),
  floor: () => rounding('floor', Math.floor),

  // Puppet adds the half as a Float, even to an Integer that no Float holds exactly.
  round: () => [on(['Numeric $val'], ([number]) => truncate(toDouble(number) + (toDouble(number) > 0 ? 0.5 : -0.5)))],
})

/** The deprecation that a function gives, once a node, when it converts an argument by itself. */
export function warnOfCoercion(
  name: string,
  conversion: string,
  scope: Scope,
  place: Place | undefined,
  advice = '',
): void {
  const message = `The ${name}() function's auto conversion of ${conversion} is deprecated - change to convert input before calling${advice}`
  scope.compilation.warnOnce(message, message, place)
}

export function truncate(number: number): Integer {
  if (!Number.isFinite(number)) throw new PuppetError('BAD_VALUE', `${number} cannot be converted to an Integer`)
  return integerOf(BigInt(Math.trunc(number)))
}

function absolute(number: Numeric): Numeric {
  if (number instanceof PFloat) return new PFloat(Math.abs(number.value))
  return number < 0 ? -number : number
}

function rounding(name: string, round: (number: number) => number): Overload[] {
  return [
    on(['Numeric $val'], ([number]) => (number instanceof PFloat ? truncate(round(number.value)) : number)),
    on(['String $val'], ([text], _, scope, place) => {
      warnOfCoercion(name, 'String to Float', scope, place)
      const number = parseRubyFloat(text)
      if (number === undefined) throw badArguments(`${name}(): cannot convert given value to a floating point value.`)
      return truncate(round(number))
    }),
  ]
}
