import { isAbsolute, relative } from 'node:path'

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export function paint(stream: { readonly color: boolean }, style: keyof typeof STYLES, text: string): string {
  return text !== '' && stream.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
}

/** `1 node`, `2 nodes`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g
/** The first character of what GitHub Actions and Azure Pipelines obey in a job's output. */
const CI_COMMAND = /:(?<=^\s*:)(?=:[\w-]+(?: .*)?::)|#(?=#(?:vso)?\[)/gm

/**
 * Escapes what would reorder a line for its reader, or give a command to a CI system. The escapes are JSON's, so a JSON
 * text keeps its meaning.
 */
export function inert(text: string): string {
  const escaped = (found: string): string => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`
  return text.replace(DIRECTION_MARKS, escaped).replace(CI_COMMAND, escaped)
}

/** Text from the code under test must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')
}

/** From the current folder, if it is inside that. */
export function shortPath(file: string): string {
  const short = relative(process.cwd(), file)
  return short.startsWith('..') || isAbsolute(short) ? file : short
}
