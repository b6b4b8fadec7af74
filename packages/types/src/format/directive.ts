import { codePointLength, sliceCodePoints } from '../values/text.ts'

/** One `%` directive of a format. */
export interface Directive {
  readonly flags: string
  readonly width: number | undefined
  readonly precision: number | undefined
  readonly letter: string
}

/** Cuts text to the precision, and pads it to the width. */
export function fitText(text: string, { flags, width, precision }: Directive): string {
  const cut = precision === undefined ? text : sliceCodePoints(text, 0, precision)
  if (width === undefined) return cut
  const padding = ' '.repeat(Math.max(0, width - codePointLength(cut)))
  return flags.includes('-') ? cut + padding : padding + cut
}

export function padText(text: string, directive: Directive): string {
  return fitText(text, { ...directive, precision: undefined })
}

export function signOf(isNegative: boolean, { flags }: Directive): string {
  if (isNegative) return '-'
  if (flags.includes('+')) return '+'
  return flags.includes(' ') ? ' ' : ''
}

/** The width that a number's leading digits fill: none without the `0` flag, which `-` overrules. */
export function zeroFilledWidth({ flags, width = 0 }: Directive): number {
  return flags.includes('0') && !flags.includes('-') ? width : 0
}
