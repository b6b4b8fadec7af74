import { rawByteOf } from '../values/text.ts'

const RUBY_ESCAPES = new Map(Array.from('\x07\b\t\n\v\f\r\x1b"\\#', (char, index) => [char, 'abtnvfre"\\#'[index]]))
const PUPPET_ESCAPES = new Map(Array.from('\t\n\r"$\\', (char, index) => [char, 'tnr"$\\'[index]]))

/** All but printable ASCII, and of that `"`, `#` and the backslash. */
const MAY_NEED_ESCAPE = /[^ !$-[\]-~]/

function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, '0')
}

/** Ruby's `String#inspect`. */
export function inspectString(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`
  const escaped = text.replace(/["\\]|#(?=[{$@])|[^ -~]/gu, (char) => {
    const letter = RUBY_ESCAPES.get(char)
    if (letter !== undefined) return `\\${letter}`
    const code = char.codePointAt(0) ?? 0
    const byte = rawByteOf(code)
    if (byte !== undefined) return `\\x${hex(byte, 2)}`
    if (code === 0x85 || !/[\p{Cc}\p{Cn}\p{Cs}\p{Zl}\p{Zp}]/u.test(char)) return char
    return code > 0xffff ? `\\u{${hex(code, 1)}}` : `\\u${hex(code, 4)}`
  })
  return `"${escaped}"`
}

/** Ruby's `String#inspect` of a string in the binary encoding. */
export function inspectBytes(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  const escaped = text.replace(/["\\]|#(?=[{$@])|[^ -~]/g, (char) => {
    return `\\${RUBY_ESCAPES.get(char) ?? `x${hex(char.charCodeAt(0), 2)}`}`
  })
  return `"${escaped}"`
}

/** A string as Puppet source: in single quotes, unless it holds a control character. */
export function puppetQuote(text: string, forceDoubleQuotes = false): string {
  if (!forceDoubleQuotes && !/[^ -\uffff]/.test(text)) {
    return `'${text.replace(/\\.|'/gs, (found) => (found === "'" ? "\\'" : found))}'`
  }
  const escaped = text.replace(/["$\\]|[^ -\uffff]/g, (char) => {
    return `\\${PUPPET_ESCAPES.get(char) ?? `u{${hex(char.charCodeAt(0), 1)}}`}`
  })
  return `"${escaped}"`
}
