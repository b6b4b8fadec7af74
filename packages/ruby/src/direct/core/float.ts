import { floatToString, type Integer, integerOf, isNumeric, PFloat, toDouble, type Value } from '@pupcat/types'
import { floatFunction } from '../../float-functions.ts'
import { decline } from '../runtime/decline.ts'
import { asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { send } from '../runtime/send.ts'

export function truncate(value: number): Integer {
  return Number.isFinite(value) ? integerOf(BigInt(Math.trunc(value))) : decline('an integer from an infinite float')
}

function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value))
}

/** `scaled` rounds `value * scale` to a whole number, making up for the error of that product. */
function rounding(
  name: string,
  whole: (value: number) => number,
  scaled: (value: number, scale: number) => number,
): (this: Frame, self: PFloat, digits: Value) => Value {
  return function (self, given = 0) {
    const digits = asInteger(given)
    if (digits === 0) return truncate(whole(self.value))
    const scale = Number(`1e${digits}`)
    const size = Math.abs(self.value) * scale
    if (size === 0 && digits > 0) return self
    if (digits > 0 && self.value > 0 && size < 0.1 && name !== 'ceil') return new PFloat(0)
    if (digits < 0 && digits > -15 && Math.abs(self.value) < 1e14) {
      // Ruby rounds the whole part as an integer.
      return send(this, truncate((name === 'round' ? Math.trunc : whole)(self.value)), name, [digits])
    }
    if (digits < 0 || digits > 13 || !(size < 1e14 && size > 0.01)) decline('rounding to this many digits')
    return new PFloat(scaled(self.value, scale) / scale)
  }
}

export function floatMethods(): Methods<PFloat> {
  return {
    plain: {
      'to_s inspect': (self) => floatToString(self.value),
      'to_i to_int truncate': (self) => truncate(self.value),
      'truncate/1'(self, digits) {
        return send(this, self, self.value < 0 ? 'ceil' : 'floor', [digits])
      },
      'nan?': (self) => Number.isNaN(self.value),
      'round/1': rounding('round', roundHalfAway, (value, scale) => {
        const size = Math.round(Math.abs(value) * scale)
        return Math.sign(value) * ((size + 0.5) / scale <= Math.abs(value) ? size + 1 : size)
      }),
      'floor/1': rounding('floor', Math.floor, (value, scale) => {
        const below = Math.floor(value * scale)
        return (below + 1) / scale > value ? below : below + 1
      }),
      'ceil/1': rounding('ceil', Math.ceil, (value, scale) => {
        const above = Math.ceil(value * scale)
        return (above - 1) / scale < value ? above : decline('a ceiling that versions of Ruby compute differently')
      }),
    },
  }
}

export function floatConstants(): Record<string, Value> {
  const floats = {
    INFINITY: Infinity,
    NAN: Number.NaN,
    EPSILON: Number.EPSILON,
    MAX: Number.MAX_VALUE,
    MIN: 2 ** -1022,
  }
  return { ...Object.fromEntries(Object.entries(floats).map(([name, value]) => [name, new PFloat(value)])), DIG: 15 }
}

export function mathDefinition(): Definition {
  const names = 'sqrt exp log log2 log10 cbrt sin cos tan atan'.split(' ')
  const apply = (name: string, ...args: Value[]): Value => {
    const numbers = args.map((arg) => (isNumeric(arg) ? toDouble(arg) : Number.NaN))
    return new PFloat(floatFunction(name, numbers) ?? decline(`Math.${name} of this value`))
  }
  const functions: Methods<Value> = {
    plain: {
      ...Object.fromEntries(names.map((name) => [name, (_: Value, x: Value): Value => apply(name, x)])),
      'log/2': (_, x, base) => apply('log', x, base),
      hypot: (_, x, y) => apply('hypot', x, y),
      atan2: (_, y, x) => apply('atan2', y, x),
    },
  }
  return { statics: [functions], constants: { PI: new PFloat(Math.PI), E: new PFloat(Math.E) } }
}
