import type { Stream } from './stream.ts'

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export function paint(stream: Stream, style: keyof typeof STYLES, text: string): string {
  return text !== '' && stream.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
}

/** `1 node`, `2 nodes`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

/** Text from the code under test must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')
}
