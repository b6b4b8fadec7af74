import { PuppetError } from './puppet-error.ts'
import { Place, type Source } from './source.ts'

/** Bytes that are not UTF-8 reach us as the lone surrogates U+DC80 to U+DCFF. */
const BYTE_ORDER_MARKS = [
  { format: 'UTF-8', bytes: 'EF BB BF', text: '\ufeff' },
  { format: 'UTF-32', bytes: 'FF FE 0 0', text: '\udcff\udcfe\0\0' },
  { format: 'UTF-32', bytes: '0 0 FE FF', text: '\0\0\udcfe\udcff' },
  { format: 'UTF-16', bytes: 'FF FE', text: '\udcff\udcfe' },
  { format: 'UTF-16', bytes: 'FE FF', text: '\udcfe\udcff' },
] as const

export const SAVE_AS_UTF8 = 'Save the file as UTF-8, without a byte-order mark.'

export function byteOrderMarkOf(source: Pick<Source, 'text'>): (typeof BYTE_ORDER_MARKS)[number] | undefined {
  return BYTE_ORDER_MARKS.find(({ text }) => source.text.startsWith(text))
}

/** Puppet cannot read a file or an ERB template that is marked as UTF-16 or UTF-32. */
export function refuseWideEncoding(path: string, text: string, place?: Place): void {
  const format = byteOrderMarkOf({ text })?.format ?? 'UTF-8'
  if (format === 'UTF-8') return
  const message = `Could not read ${path}: it is encoded as ${format} (ASCII incompatible encoding needs binmode)`
  throw new PuppetError('ENCODING', message, { place, hint: SAVE_AS_UTF8 })
}

/** Puppet refuses manifests and EPP templates that start with any byte-order mark. */
export function assertNoByteOrderMark(source: Source): void {
  const mark = byteOrderMarkOf(source)
  if (!mark) return
  const message = `Illegal ${mark.format} Byte Order mark at beginning of input: [${mark.bytes}] - remove these from the puppet source`
  throw new PuppetError('ENCODING', message, { place: new Place(source, 0), hint: SAVE_AS_UTF8 })
}
