import { type Directive, padText, signOf, zeroFilledWidth } from './directive.ts'

const MANTISSA_BITS = 52
/** Up to this many digits, Ruby rounds in floating point. */
const QUICK_DIGITS = 14

/** `%f`, `%e`, `%g`, `%a` and their capitals. A bigint is for `%f` alone, which keeps all its digits. */
export function formatFloat(value: number | bigint, directive: Directive): string {
  const { letter, precision } = directive
  const sign = signOf(value < 0 || Object.is(value, -0), directive)
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return padText(sign + (Number.isNaN(value) ? 'NaN' : 'Inf'), directive)
  }
  const kind = letter.toLowerCase()
  const lead = kind === 'a' ? `${sign}0x` : sign
  const body =
    typeof value === 'bigint'
      ? withPoint(String(value < 0n ? -value : value), '0'.repeat(precision ?? 6), false)
      : unsignedText(Math.abs(value), kind, precision, directive.flags.includes('#'))
  const text = lead + body.padStart(zeroFilledWidth(directive) - lead.length, '0')
  return padText(kind === letter ? text : text.toUpperCase(), directive)
}

function unsignedText(value: number, kind: string, precision: number | undefined, keepPoint: boolean): string {
  if (kind === 'a') return hexadecimal(value, precision, keepPoint)
  if (kind === 'f') return fixed(value, precision ?? 6, keepPoint)
  if (kind === 'e') return scientific(value, precision ?? 6, keepPoint)
  const digits = Math.max(precision ?? 6, 1)
  const { exponent } = significantDigits(value, digits)
  const isPlain = exponent >= -4 && exponent < digits
  const text = isPlain ? fixed(value, digits - 1 - exponent, keepPoint) : scientific(value, digits - 1, keepPoint)
  return keepPoint || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '')
}

function withPoint(whole: string, fraction: string, keepPoint: boolean): string {
  return fraction === '' && !keepPoint ? whole : `${whole}.${fraction}`
}

function fixed(value: number, decimals: number, keepPoint: boolean): string {
  const digits = String(scaleAndRound(value, decimals)).padStart(decimals + 1, '0')
  return withPoint(digits.slice(0, digits.length - decimals), digits.slice(digits.length - decimals), keepPoint)
}

function scientific(value: number, decimals: number, keepPoint: boolean): string {
  const { digits, exponent } = significantDigits(value, decimals + 1)
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
  return `${withPoint(digits.charAt(0), digits.slice(1), keepPoint)}e${power}`
}

function significantDigits(value: number, count: number): { digits: string; exponent: number } {
  const exponent = Number(value.toExponential(100).split('e')[1])
  const digits = String(scaleAndRound(value, count - 1 - exponent)).padStart(count, '0')
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count }
}

/** The value is `mantissa * 2 ** power`. */
function decompose(value: number): { mantissa: bigint; power: number } {
  const [bits = 0n] = new BigUint64Array(Float64Array.of(value).buffer)
  const biased = Number(bits >> BigInt(MANTISSA_BITS))
  const fraction = BigInt.asUintN(MANTISSA_BITS, bits)
  return {
    mantissa: biased === 0 ? fraction : fraction | (1n << BigInt(MANTISSA_BITS)),
    power: Math.max(biased, 1) - 1075,
  }
}

/** `value * 10 ** decimals`, to the nearest whole number. */
function scaleAndRound(value: number, decimals: number): bigint {
  const { mantissa, power } = decompose(value)
  const numerator = (mantissa << BigInt(Math.max(power, 0))) * 10n ** BigInt(Math.max(decimals, 0))
  const denominator = (1n << BigInt(Math.max(-power, 0))) * 10n ** BigInt(Math.max(-decimals, 0))
  const whole = numerator / denominator
  const length = String(whole).length
  if (whole === 0n || length > QUICK_DIGITS) return divideToEven(numerator, denominator)
  // What is within Ruby's rounding error of a half counts as one: 2.675 gives 2.68, though it is stored as less.
  const error = (3n * whole + 7n * 10n ** BigInt(length - 1)) * denominator
  const fromHalf = 2n * (numerator % denominator) - denominator
  const isHalf = (fromHalf < 0n ? -fromHalf : fromHalf) << BigInt(MANTISSA_BITS - 1) <= error
  return isHalf ? whole + (whole & 1n) : divideToEven(numerator, denominator)
}

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const whole = numerator / denominator
  const twiceRest = 2n * (numerator % denominator)
  return twiceRest === denominator ? whole + (whole & 1n) : whole + (twiceRest > denominator ? 1n : 0n)
}

function hexadecimal(value: number, precision: number | undefined, keepPoint: boolean): string {
  if (value === 0) return `${withPoint('0', '0'.repeat(precision ?? 0), keepPoint)}p+0`
  const { mantissa, power } = decompose(value)
  const top = mantissa.toString(2).length - 1
  const places = precision ?? MANTISSA_BITS / 4
  const digits = divideToEven(mantissa << BigInt(4 * places), 1n << BigInt(top)).toString(16)
  const exponent = power + top + (digits.startsWith('2') ? 1 : 0)
  const fraction = precision === undefined ? digits.slice(1).replace(/0+$/, '') : digits.slice(1)
  return `${withPoint('1', fraction, keepPoint)}p${exponent < 0 ? '' : '+'}${exponent}`
}
