/**
 * Gives the text as one piece of memory. V8 keeps `a + b` as a tree of its parts, which is quicker
 * to make, and slower each time that it is copied into another text. So this is for text that is kept.
 */
export function flatText(text: string): string {
  // Reading a character makes V8 join the parts.
  text.charCodeAt(0)
  return text
}

/** V8 copies a shorter slice by itself. */
const SHORTEST_VIEW = 13

/** A slice of a text keeps all of that text alive. This gives a copy that does not. */
export function detachedText(slice: string): string {
  return slice.length < SHORTEST_VIEW ? slice : flatText(slice.charAt(0) + slice.slice(1))
}
