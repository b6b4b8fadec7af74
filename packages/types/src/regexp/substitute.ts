import { PuppetError } from '@pupcat/diagnostics'
import { charWidthAt } from '../values/text.ts'
import { PRegexp } from './regexp.ts'
import { escapeRegexp } from './source-text.ts'

/** Ruby's `sub`, or with `all` its `gsub`. A replacement that is text may hold `\1`, `\0`, `\k<name>` and the like. */
export function rubySubstitute(
  text: string,
  pattern: string | PRegexp,
  replacement: string | ((match: RegExpExecArray) => string),
  all: boolean,
): string {
  if (typeof pattern === 'string') {
    if (!text.includes(pattern)) return text
    if (pattern !== '' && typeof replacement === 'string' && !replacement.includes('\\')) {
      return all ? text.split(pattern).join(replacement) : text.replace(pattern, () => replacement)
    }
  }
  const regexp = typeof pattern === 'string' ? new PRegexp(escapeRegexp(pattern)) : pattern
  let result = ''
  let copied = 0
  for (let from = 0; from <= text.length; ) {
    const match = regexp.exec(text, from)
    if (!match) break
    result += text.slice(copied, match.index)
    result += typeof replacement === 'string' ? expandReplacement(replacement, match) : replacement(match)
    copied = match.index + match[0].length
    if (!all) break
    from = match[0] === '' ? copied + charWidthAt(text, copied) : copied
  }
  return result + text.slice(copied)
}

/** Fills the backslash references of a replacement from a match. */
export function expandReplacement(replacement: string, match: RegExpExecArray): string {
  if (!replacement.includes('\\')) return replacement
  return replacement.replace(/\\(?:([\d&`'+\\])|k<([^>]*)(>?))/g, (_, char?: string, name?: string, end?: string) => {
    if (char !== undefined) return reference(char, match)
    if (end === '') throw new PuppetError('BAD_REGEXP', 'invalid group name reference format')
    if (name === undefined || !match.groups || !(name in match.groups)) {
      throw new PuppetError('BAD_REGEXP', `undefined group name reference: ${name}`)
    }
    return match.groups[name] ?? ''
  })
}

function reference(char: string, match: RegExpExecArray): string {
  switch (char) {
    case '\\':
      return char
    case '0':
    case '&':
      return match[0]
    case '`':
      return match.input.slice(0, match.index)
    case "'":
      return match.input.slice(match.index + match[0].length)
    case '+':
      return match.slice(1).findLast((group) => group !== undefined) ?? ''
    default:
      // Numbers refer to nothing in a pattern that names its groups.
      return match.groups ? '' : (match[Number(char)] ?? '')
  }
}
