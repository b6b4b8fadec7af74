/**
 * Joins parts into one piece of memory. V8 keeps `a + b` as a tree of its parts, which is quicker
 * to make, and slower each time that it is copied into another text. So this is for text that is kept.
 */
export function flatText(...parts: string[]): string {
  return parts.join('')
}
