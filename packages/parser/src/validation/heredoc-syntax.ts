// The last choice takes all that follows an unclosed string or comment, so that no search is repeated.
const JSON_STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|(\/\*.*?\*\/|\/\/[^\n]*\n)|["/].*/gs
const BASE64 = /^[A-Za-z\d+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/

/** Parses Puppet code, and returns its first error's message. */
export type CodeChecker = (text: string, template: boolean) => string | undefined

/** Why `text` is not what a heredoc's syntax tag says. Puppet checks four syntaxes, by the part after the last `+`. */
export function syntaxProblem(syntax: string, text: string, checkCode: CodeChecker): string | undefined {
  const base = syntax.split('+').findLast((part) => part !== '')
  let problem: string | undefined
  if (base === 'json') problem = jsonProblem(text)
  else if (base === 'base64') problem = base64Problem(text)
  else if (base === 'pp' || base === 'epp') {
    const cause = base === syntax ? checkCode(text, base === 'epp') : `the syntax identifier must be just ${base}`
    problem = cause && `${base.toUpperCase()} syntax checker: "${cause}"`
  }
  return problem && `Invalid produced text having syntax: '${syntax}'. ${problem}`
}

/** Ruby's JSON also takes comments, and a backslash before any character. */
function jsonProblem(text: string): string | undefined {
  const strict = text.replace(JSON_STRING_OR_COMMENT, (match: string, comment?: string) =>
    comment ? ' ' : match.replace(/\\[^u\n]/g, '__'),
  )
  try {
    JSON.parse(strict)
    return undefined
  } catch (error) {
    // V8's own message quotes the text, which may have interpolated a secret.
    const position = /at position \d+/.exec(String(error))?.[0]
    return `JSON syntax checker: Cannot parse invalid JSON string${position ? ` (${position})` : ''}`
  }
}

function base64Problem(text: string): string | undefined {
  const digits = text.replace(/[\r\n?\t\p{Zs}]/gu, '')
  if (digits.length % 4 === 0 && BASE64.test(digits)) return undefined
  const cause =
    digits.length % 4 === 0 ? 'contains letters outside strict base 64 range (or whitespace)' : 'padding is not correct'
  return `Base64 syntax checker: Cannot parse invalid Base64 string - ${cause}`
}
