import { isUtf8 } from 'node:buffer'

/** The first of two units that make one character. A raw byte is a second unit on its own. */
const SURROGATE = /[\ud800-\udbff]/
const NON_ASCII = /[^\0-\x7f]/
const RAW_BYTE = /([\udc80-\udcff])/u
const RAW_BYTE_BASE = 0xdc00

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text)
}

/** Whether the text holds no bytes that are invalid as UTF-8. */
export function isValidText(text: string): boolean {
  return !RAW_BYTE.test(text)
}

/** The byte that a code point stands for, if it is one that was not valid UTF-8. */
export function rawByteOf(codePoint: number): number | undefined {
  return codePoint >= 0xdc80 && codePoint <= 0xdcff ? codePoint - RAW_BYTE_BASE : undefined
}

export function codePointLength(text: string): number {
  if (!SURROGATE.test(text)) return text.length
  let length = 0
  for (const _ of text) length++
  return length
}

/** As `String#slice` of JavaScript, counting code points. */
export function sliceCodePoints(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? Array.from(text).slice(start, end).join('') : text.slice(start, end)
}

/** How many UTF-16 units the character at `index` takes. */
export function charWidthAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1
}

/** A Buffer over the same memory. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

export function encodeBytes(text: string): Uint8Array {
  if (isValidText(text)) return Buffer.from(text, 'utf8')
  const parts = text.split(RAW_BYTE)
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - RAW_BYTE_BASE) : Buffer.from(part, 'utf8'))),
  )
}

/** Reads UTF-8, keeping a byte-order mark. Each invalid byte becomes a lone surrogate that `encodeBytes` restores. */
export function decodeBytes(bytes: Uint8Array): string {
  const buffer = bufferOf(bytes)
  const whole = buffer.toString('utf8')
  if (!whole.includes('\ufffd')) return whole
  let text = ''
  let start = 0
  for (let index = 0; index < buffer.length; ) {
    const length = sequenceLength(buffer, index)
    if (length === 0) {
      text += buffer.toString('utf8', start, index) + String.fromCharCode(RAW_BYTE_BASE + buffer.readUInt8(index))
      start = ++index
    } else index += length
  }
  return text + buffer.toString('utf8', start)
}

/** The length of the valid UTF-8 sequence at `index`, or 0. */
function sequenceLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index] ?? 0
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead > 0xf4) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  return isUtf8(bytes.subarray(index, index + length)) ? length : 0
}

/** Ruby's `upcase`. */
export function upcase(text: string): string {
  return text.toUpperCase()
}

/** Ruby's `downcase`, which has no rule for a final sigma. */
export function downcase(text: string): string {
  return (text.includes('Σ') ? text.replaceAll('Σ', 'σ') : text).toLowerCase()
}

const DIGRAPHS = 'ǄǅǆǇǈǉǊǋǌǱǲǳ'

/** Ruby's `capitalize`: the first character in title case, the rest in lower case. */
export function capitalize(text: string): string {
  if (text === '') return text
  const first = text.slice(0, charWidthAt(text, 0))
  const digraph = DIGRAPHS.indexOf(first)
  const upper = digraph < 0 ? first.toUpperCase() : DIGRAPHS.charAt(digraph - (digraph % 3) + 1)
  const width = charWidthAt(upper, 0)
  return upper.slice(0, width) + downcase(upper.slice(width) + text.slice(first.length))
}

/** Ruby's white space: ASCII only. */
export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13)
}

function isStripped(code: number): boolean {
  return code === 0 || isSpace(code)
}

export function lstrip(text: string): string {
  let start = 0
  while (isStripped(text.charCodeAt(start))) start++
  return text.slice(start)
}

export function rstrip(text: string): string {
  let end = text.length
  while (isStripped(text.charCodeAt(end - 1))) end--
  return text.slice(0, end)
}

export function strip(text: string): string {
  return lstrip(rstrip(text))
}
