const SPACE_ESCAPES: Readonly<Record<string, string>> = { '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' }

/** Ruby's `Regexp.escape`. */
export function escapeRegexp(text: string): string {
  return text.replace(/[[\]{}()|\-*.\\?+^$# \t-\r]/g, (char) => `\\${SPACE_ESCAPES[char] ?? char}`)
}

/** A pattern's source as Ruby shows it between slashes. */
export function escapeSource(source: string): string {
  return source.replace(/\\.|\/|[^\t-\r -~\x80-\uffff]/gs, (found) => {
    if (found.length > 1) return found
    return found === '/' ? '\\/' : `\\x${found.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  })
}
