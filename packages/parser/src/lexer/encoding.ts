import { Place, PuppetError, type Source } from '@pupcat/diagnostics'

const SAVE_AS_UTF8 = 'Save the file as UTF-8 without a byte-order mark.'

/** Bytes that are not UTF-8 reach us as the lone surrogates U+DC80 to U+DCFF. */
const BYTE_ORDER_MARKS = [
  { format: 'UTF-8', bytes: 'EF BB BF', text: '\ufeff' },
  { format: 'UTF-32', bytes: 'FF FE 0 0', text: '\udcff\udcfe\0\0' },
  { format: 'UTF-32', bytes: '0 0 FE FF', text: '\0\0\udcfe\udcff' },
  { format: 'UTF-16', bytes: 'FF FE', text: '\udcff\udcfe' },
  { format: 'UTF-16', bytes: 'FE FF', text: '\udcfe\udcff' },
] as const

/** Refuses the encodings that Puppet refuses. */
export function assertEncoding(source: Source): void {
  const mark = BYTE_ORDER_MARKS.find(({ text }) => source.text.startsWith(text))
  if (mark) {
    const message = `Illegal ${mark.format} Byte Order mark at beginning of input: [${mark.bytes}] - remove these from the puppet source`
    throw new PuppetError('ENCODING', message, { place: new Place(source, 0), hint: SAVE_AS_UTF8 })
  }
  if (source.text.isWellFormed()) return
  const at = source.text.search(/\p{Surrogate}/u)
  const byte = (source.text.charCodeAt(at) & 0xff).toString(16).toUpperCase()
  throw new PuppetError('ENCODING', `Invalid byte sequence in UTF-8: the byte 0x${byte} is not part of a character`, {
    place: new Place(source, at),
    hint: `Puppet refuses another encoding, such as Latin-1, even in a comment. ${SAVE_AS_UTF8}`,
  })
}
