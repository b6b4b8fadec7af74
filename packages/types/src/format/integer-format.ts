import { type Directive, padText, signOf, zeroFilledWidth } from './directive.ts'

const RADIXES: Readonly<Record<string, number>> = { b: 2, B: 2, o: 8, x: 16, X: 16 }

/** `%d`, `%x`, `%o`, `%b` and their variants. */
export function formatInteger(value: bigint, directive: Directive): string {
  const { flags, precision, letter } = directive
  const radix = RADIXES[letter] ?? 10
  // Without a sign flag, Ruby shows a negative number in two's complement, as in `..f6`.
  const isComplement = value < 0n && radix !== 10 && !/[+ ]/.test(flags)
  const fill = isComplement ? (radix - 1).toString(radix) : '0'
  const dots = isComplement ? '..' : ''
  let digits = isComplement ? complementDigits(value, radix, fill) : (value < 0n ? -value : value).toString(radix)
  let prefix = flags.includes('#') && radix !== 10 && value !== 0n ? `0${letter}` : ''
  if (prefix === '0o') prefix = isComplement || (precision ?? 0) > digits.length ? '' : '0'
  if (precision === 0 && value === 0n && !(letter === 'o' && flags.includes('#'))) digits = ''
  const lead = (isComplement ? '' : signOf(value < 0n, directive)) + prefix + dots
  const size = precision === undefined ? zeroFilledWidth(directive) - lead.length : precision - dots.length
  const text = lead + digits.padStart(size, fill)
  return padText(letter === 'X' ? text.toUpperCase() : text, directive)
}

/** One `fill` digit stands for the endless run of them on the left. */
function complementDigits(value: bigint, radix: number, fill: string): string {
  const length = (-value).toString(radix).length + 1
  const digits = (BigInt(radix) ** BigInt(length) + value).toString(radix)
  return digits.replace(new RegExp(`^${fill}+`), fill)
}
