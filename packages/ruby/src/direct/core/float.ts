import { floatToString, type Integer, integerOf, isNumeric, PFloat, toDouble, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'

export function truncate(value: number): Integer {
  return Number.isFinite(value) ? integerOf(BigInt(Math.trunc(value))) : decline('an integer from an infinite float')
}

function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value))
}

/** `scaled` rounds `value * scale` to a whole number, making up for the error of that product. */
function rounding(
  whole: (value: number) => number,
  scaled: (value: number, scale: number) => number,
): (self: PFloat, digits: Value) => Value {
  return (self, given = 0) => {
    const digits = asInteger(given)
    if (digits === 0) return truncate(whole(self.value))
    const scale = Number(`1e${digits}`)
    const size = Math.abs(self.value) * scale
    if (size === 0 && digits > 0) return self
    if (digits < 0 || digits > 13 || !(size < 1e14 && size > 0.01)) decline('rounding to this many digits')
    return new PFloat(scaled(self.value, scale) / scale)
  }
}

export function floatMethods(): Methods<PFloat> {
  return {
    plain: {
      'to_s inspect': (self) => floatToString(self.value),
      'to_i to_int truncate': (self) => truncate(self.value),
      'nan?': (self) => Number.isNaN(self.value),
      'round/1': rounding(roundHalfAway, (value, scale) => {
        const size = Math.round(Math.abs(value) * scale)
        return Math.sign(value) * ((size + 0.5) / scale <= Math.abs(value) ? size + 1 : size)
      }),
      'floor/1': rounding(Math.floor, (value, scale) => {
        const below = Math.floor(value * scale)
        return (below + 1) / scale > value ? below : below + 1
      }),
      'ceil/1': rounding(Math.ceil, (value, scale) => {
        const above = Math.ceil(value * scale)
        return (above - 1) / scale < value ? above : decline('a ceiling that versions of Ruby compute differently')
      }),
    },
  }
}

/** Only what gives the same digits everywhere. */
export function mathFunctions(): Methods<Value> {
  const argument = (value: Value): number =>
    isNumeric(value) && typeof value !== 'bigint' && toDouble(value) >= 0
      ? toDouble(value)
      : decline('Math of this value')
  const exactLogarithm =
    (base: number) =>
    (_: Value, value: Value): Value => {
      const exponent = Math.round(Math.log(argument(value)) / Math.log(base))
      const isExact = exponent >= 0 && exponent < 53 && Number(BigInt(base) ** BigInt(exponent)) === argument(value)
      return isExact ? new PFloat(exponent) : decline('a logarithm that is not a whole number')
    }
  return {
    plain: {
      sqrt: (_, value) => new PFloat(Math.sqrt(argument(value))),
      log2: exactLogarithm(2),
      log10: exactLogarithm(10),
    },
  }
}
