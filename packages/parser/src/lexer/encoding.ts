import { assertNoByteOrderMark, Place, PuppetError, SAVE_AS_UTF8, type Source } from '@pupcat/diagnostics'

/** Refuses the encodings that Puppet refuses. */
export function assertEncoding(source: Source): void {
  assertNoByteOrderMark(source)
  if (source.text.isWellFormed()) return
  const at = source.text.search(/\p{Surrogate}/u)
  const byte = (source.text.charCodeAt(at) & 0xff).toString(16).toUpperCase()
  throw new PuppetError('ENCODING', `Invalid byte sequence in UTF-8: the byte 0x${byte} is not part of a character`, {
    place: new Place(source, at),
    hint: `Puppet refuses another encoding, such as Latin-1, even in a comment. ${SAVE_AS_UTF8}`,
  })
}
