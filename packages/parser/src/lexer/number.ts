import type { Scanner } from './scanner.ts'

const NUMBER = /(?:0[xX][\dA-Fa-f]+|\d+(?:\.\d+)?(?:[eE]-?\d+)?)\b/y
const NUMBER_LIKE = /\w+(?:[+-]\d+)?/y
const BAD_OCTAL = /^0(?![xX.]|[0-7]*$)/
const ZERO_WITH_EXPONENT = /^0\.0*[eE]/

export function scanNumber(scanner: Scanner, start: number): void {
  const end = scanner.matchEnd(NUMBER, start)
  const digits = scanner.text.slice(start, end < 0 ? scanner.matchEnd(NUMBER_LIKE, start) : end)
  if (end < 0 || BAD_OCTAL.test(digits) || (isFloat(digits) && !isUsableFloat(digits))) {
    throw scanner.error(describeBadNumber(digits), start, start + digits.length, 'If it is meant as text, quote it.')
  }
  scanner.emit('number', start, end, digits)
}

export function isFloat(digits: string): boolean {
  return /^\d+[.eE]/.test(digits)
}

function isUsableFloat(digits: string): boolean {
  return Number.isFinite(Number(digits)) && !ZERO_WITH_EXPONENT.test(digits)
}

function describeBadNumber(digits: string): string {
  if (/^0[xX]/.test(digits)) return `Not a valid hex number ${digits}`
  if (/^0[^.]/.test(digits)) return `Not a valid octal number ${digits}`
  if (/^\d+[eE]\+/.test(digits)) return `Not a valid decimal number ${digits}: an exponent takes no '+'`
  return isFloat(digits) ? `Not a valid decimal number ${digits}` : `Illegal number '${digits}'`
}
