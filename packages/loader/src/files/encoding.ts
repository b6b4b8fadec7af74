import { byteOrderMarkOf, Place, PuppetError, type Source } from '@pupcat/diagnostics'

/** Refuses a source that is not UTF-8, and names what it is instead. */
export function assertUtf8(source: Source): void {
  if (source.text.isWellFormed()) return
  const format = byteOrderMarkOf(source)?.format ?? 'UTF-8'
  const cause = format === 'UTF-8' ? 'it has an invalid byte sequence in UTF-8' : `it is encoded as ${format}`
  throw new PuppetError('ENCODING', `Could not read ${source.file ?? 'the text'}: ${cause}`, {
    place: new Place(source, source.text.search(/\p{Surrogate}/u)),
    hint: 'Puppet reads only UTF-8. Save the file as UTF-8, without a byte-order mark.',
  })
}

/** Decodes a facts or configuration file as editors and PowerShell save it: UTF-8 or UTF-16, marked or not. */
export function decodeUserText(bytes: Uint8Array): string {
  const encoding = userTextEncoding(bytes)
  // `stream` drops an odd last byte, such as a line end that a shell appended to UTF-16.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding !== 'utf-8' })
}

/** UTF-16 shows by its byte-order mark, or by the zero byte in a first character that is Latin. */
export function userTextEncoding([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8'
}
