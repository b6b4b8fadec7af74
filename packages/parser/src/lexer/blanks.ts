/** The inside of a character class for Ruby's `[[:blank:]]`: a tab, and every Unicode space. */
export const BLANKS = ' \\t\\u00a0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000'
