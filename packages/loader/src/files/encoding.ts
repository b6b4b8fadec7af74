import { Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { encodeBytes } from '@pupcat/types'

const BYTE_ORDER_MARKS: readonly (readonly [name: string, hex: string])[] = [
  ['UTF-32', '0000feff'],
  ['UTF-32', 'fffe0000'],
  ['UTF-8', 'efbbbf'],
  ['UTF-16', 'feff'],
  ['UTF-16', 'fffe'],
]

/** The encoding whose byte-order mark starts a text that `Files` read. */
export function byteOrderMark(text: string): string | undefined {
  const first = text.charCodeAt(0)
  if (first > 0 && first < 0x80) return undefined
  const start = Buffer.from(encodeBytes(text.slice(0, 4))).toString('hex')
  return BYTE_ORDER_MARKS.find(([, hex]) => start.startsWith(hex))?.[0]
}

/** Refuses a source that is not UTF-8, and names what it is instead. */
export function assertUtf8(source: Source): void {
  if (source.text.isWellFormed()) return
  const mark = byteOrderMark(source.text)
  const cause = mark && mark !== 'UTF-8' ? `it is encoded as ${mark}` : 'it has an invalid byte sequence in UTF-8'
  throw new PuppetError('ENCODING', `Could not read ${source.file ?? 'the text'}: ${cause}`, {
    place: new Place(source, source.text.search(/\p{Surrogate}/u)),
    hint: 'Puppet reads only UTF-8. Save the file as UTF-8, without a byte-order mark.',
  })
}

/** Puppet refuses manifests and EPP templates that start with any byte-order mark. */
export function assertNoByteOrderMark(source: Source): void {
  const mark = byteOrderMark(source.text)
  if (!mark) return
  throw new PuppetError('ENCODING', `Illegal ${mark} Byte Order mark at beginning of input`, {
    place: new Place(source, 0),
    hint: 'Save the file as UTF-8, without a byte-order mark.',
  })
}

/** Decodes a facts or configuration file as editors and PowerShell save it: UTF-8 or UTF-16, marked or not. */
export function decodeUserText(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decodeUtf16(bytes, false)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decodeUtf16(bytes, true)
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('utf8')
    .replace(/^\uFEFF/, '')
}

function decodeUtf16(bytes: Uint8Array, bigEndian: boolean): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
  return (bigEndian ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '')
}
