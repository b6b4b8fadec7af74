import type { PatternReader } from './pattern-reader.ts'

/** No character above this one has another case. */
const LAST_CASED = 0x1e943

/** Letters with more forms than one upper and one lower case: the long s, the Kelvin sign, the final sigma and so on. */
const LARGER_FAMILIES = ['sS\u017f', 'kK\u212a', 'ß\u1e9e', 'σΣς', '\u03bc\u039c\u00b5', 'åÅ\u212b', 'ωΩ\u2126']

/** Characters that match several letters when case is ignored, longest first. */
const LIGATURES = [
  ['ffi', '\ufb03'],
  ['ffl', '\ufb04'],
  ['ff', '\ufb00'],
  ['fi', '\ufb01'],
  ['fl', '\ufb02'],
  ['st', '\ufb06'],
  ['ss', 'ß'],
] as const

/** The other cases of the letters in a range, as code points. JavaScript cannot ignore case in just a part of a pattern. */
export function otherCases(reader: PatternReader, from: number, to: number): number[] {
  reader.dependsOnText = true
  const others: number[] = []
  for (let code = from; code <= Math.min(to, LAST_CASED); code++) {
    const char = String.fromCodePoint(code)
    const family =
      code < 0x80 && reader.asciiText ? undefined : LARGER_FAMILIES.find((letters) => letters.includes(char))
    // The dotless i has I as its capital, and yet does not match it.
    for (const other of family ?? (char === '\u0131' ? [] : [char.toLowerCase(), char.toUpperCase()])) {
      const otherCode = other.codePointAt(0) ?? code
      if (other.length === char.length && (otherCode < from || otherCode > to)) others.push(otherCode)
    }
  }
  return others
}

/** Reads a ligature, or the letters that one stands for, and returns both spellings. */
export function readLigature(reader: PatternReader): readonly [letters: string, ligature: string] | undefined {
  const ahead = reader.source.slice(reader.position, reader.position + 4).toLowerCase()
  for (const spellings of LIGATURES) {
    const [letters, ligature] = spellings
    const isSpeltOut = !reader.asciiText && ahead.startsWith(letters) && !/[*+?{]/.test(ahead.charAt(letters.length))
    if (!isSpeltOut && !ahead.startsWith(ligature)) continue
    reader.position += isSpeltOut ? letters.length : 1
    return spellings
  }
  return undefined
}
