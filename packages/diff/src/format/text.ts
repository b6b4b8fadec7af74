import { unicodeEscapes } from '@pupcat/diagnostics'
import { lazy } from '@pupcat/types'

/** Controls, what reorders or hides text, and what XML forbids. */
const unseenPattern = lazy(() => /[^\P{Cc}\t]|[\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\ufeff\ufffe\uffff]/gu)
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r' }

/** One line of a catalog's text, with escapes for all that could steer a terminal or mislead a reader. */
export function visible(text: string): string {
  return text.replace(unseenPattern(), (found) => SHORT_ESCAPES[found] ?? unicodeEscapes(found))
}

/** For the text and the attribute values of HTML and XML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`)
}

/** `1 node`, `1,200 nodes`. */
export function count(number: number, noun: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${number === 1 ? '' : 's'}`
}

/** `a, b and 3 more`. */
export function listOf(names: readonly string[], most: number, show: (name: string) => string = visible): string {
  const shown = names.slice(0, most).map(show).join(', ')
  return names.length > most ? `${shown} and ${names.length - most} more` : shown
}
