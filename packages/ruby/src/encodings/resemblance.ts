import { isAscii } from '@pupcat/types'

/** So many characters at one end are not taken to be the same by chance. */
const SHARED_END = 4

/**
 * Whether `text` may have been made from the string `binary` in a way that keeps the binary encoding: by cutting it,
 * changing it or adding to its end. ASCII that is added to the end of text takes the encoding of that text.
 */
export function mayKeepEncoding(text: string, binary: string): boolean {
  if (text === '') return false
  if (text.includes(binary)) return text.startsWith(binary) || !isAscii(binary)
  const [mine, theirs] = [text.toLowerCase(), binary.toLowerCase()]
  if (theirs.includes(mine)) return true
  const shared = theirs.length > 2 * SHARED_END ? SHARED_END : Math.max(2, theirs.length >> 1)
  if (mine.startsWith(theirs.slice(0, shared)) || mine.endsWith(theirs.slice(-shared))) return true
  if (mine.length !== theirs.length) return false
  const characters = mine.split('')
  const unchanged = characters.filter((character, at) => character === theirs[at])
  return unchanged.length * 2 >= mine.length || characters.reverse().join('') === theirs
}
