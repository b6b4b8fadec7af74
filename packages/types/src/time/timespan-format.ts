import { badValue } from '../values/errors.ts'

/** The directives from the smallest unit up. */
const LETTERS = 'NLSMHD'

interface Unit {
  readonly nanos: bigint
  /** How many make the next unit up. */
  readonly cycle: bigint
  readonly digits: number
}

const UNITS: Readonly<Record<string, Unit>> = {
  N: { nanos: 1n, cycle: 1_000_000_000n, digits: 9 },
  L: { nanos: 1_000_000n, cycle: 1000n, digits: 3 },
  S: { nanos: 1_000_000_000n, cycle: 60n, digits: 2 },
  M: { nanos: 60_000_000_000n, cycle: 60n, digits: 2 },
  H: { nanos: 3_600_000_000_000n, cycle: 24n, digits: 2 },
  D: { nanos: 86_400_000_000_000n, cycle: 0n, digits: 1 },
}

const MAX_WIDTH = 8192

interface Field {
  readonly letter: string
  readonly unit: Unit
  readonly flag: string
  readonly width: number | undefined
  /** The format's largest unit takes all that does not fit the smaller ones. */
  isTotal: boolean
}

function parseFormat(format: string): (string | Field)[] {
  const parts = Array.from(format.matchAll(/%([-_0]?)(\d*)(.?)|[^%]+/gs), (token): string | Field => {
    const [whole, flag = '', width, letter] = token
    if (letter === undefined || letter === '%') return letter ?? whole
    const unit = UNITS[letter]
    if (unit && Number(width) <= MAX_WIDTH)
      return { letter, unit, flag, width: width ? Number(width) : undefined, isTotal: false }
    const position = token.index + whole.length - 1
    throw badValue(`Bad format specifier '${whole.slice(0, -1)}' in '${format}', at position ${position}`)
  })
  let largest: Field | undefined
  for (const part of parts) {
    if (typeof part !== 'string' && (!largest || LETTERS.indexOf(part.letter) > LETTERS.indexOf(largest.letter)))
      largest = part
  }
  if (largest) largest.isTotal = true
  return parts
}

function isFraction(field: Field): boolean {
  return field.letter === 'L' || field.letter === 'N'
}

export function formatTimespan(nanos: bigint, format: string): string {
  const size = nanos < 0n ? -nanos : nanos
  const parts = parseFormat(format).map((part) => (typeof part === 'string' ? part : formatField(size, part)))
  return (nanos < 0n ? '-' : '') + parts.join('')
}

function formatField(nanos: bigint, field: Field): string {
  const { unit, flag, isTotal, width = unit.digits } = field
  const precision = field.letter === 'N' && width < 9 ? 10n ** BigInt(9 - width) : 1n
  const rest = isTotal || unit.cycle === 0n ? nanos : nanos % (unit.nanos * unit.cycle)
  const digits = String(rest / unit.nanos / precision)
  if (!isFraction(field)) return flag === '-' ? digits : digits.padStart(width, flag === '_' ? ' ' : '0')
  // As in Puppet, a fraction loses its leading zeros and is padded with spaces on the right.
  const trimmed = isTotal || (flag !== '-' && flag !== '_') ? digits : digits.replace(/(?<=.)0+$/, '')
  return flag === '-' ? trimmed : trimmed.padEnd(width)
}

/** Nanoseconds, or undefined if the text does not fit the format. */
export function parseTimespan(text: string, format: string): bigint | undefined {
  const parts = parseFormat(format)
  const source = parts.map((part) =>
    typeof part === 'string' ? part.replace(/[$(-+./?[-^{-}]/g, '\\$&') : fieldPattern(part),
  )
  const found = new RegExp(`^-?${source.join('')}$`).exec(text)
  if (!found) return undefined
  let nanos = 0n
  for (const [index, field] of parts.filter((part) => typeof part !== 'string').entries()) {
    const digits = found[index + 1]?.trimStart() ?? ''
    if (!/^\d+$/.test(digits)) return undefined
    if (isFraction(field) && field.isTotal) {
      throw badValue(
        'Format specifiers %L and %N denotes fractions and must be used together with a specifier of higher magnitude',
      )
    }
    nanos += isFraction(field) ? BigInt(digits.padEnd(9, '0')) : BigInt(digits) * field.unit.nanos
  }
  return text.startsWith('-') ? -nanos : nanos
}

function fieldPattern({ unit, flag, width, isTotal }: Field): string {
  const char = flag === '_' ? '[\\d\\s]' : '\\d'
  if (width !== undefined) return `(${char}{${flag === '-' && width > 0 ? '1,' : ''}${width}})`
  if (isTotal) return flag === '_' ? '\\s*(\\d+)' : '(\\d+)'
  return `(${char}{1,${unit.digits}})`
}
