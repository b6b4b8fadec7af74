/**
 * Gives the text as one piece of memory. V8 keeps `a + b` as a tree of its parts, which is quicker
 * to make, and slower each time that it is copied into another text. So this is for text that is kept.
 */
export function flatText(text: string): string {
  // Reading a character makes V8 join the parts.
  text.charCodeAt(0)
  return text
}
