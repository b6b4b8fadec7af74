import { UnusualYaml, type YamlCursor } from './yaml-cursor.ts'

const BLOCK_PLAIN = /(?:[^ \t\n:]+|:(?=[^ \t\n])|[ \t]+(?=[^ \t\n#:]|:[^ \t\n]))+/y
const FLOW_PLAIN = /(?:[^ \t\n:,[\]{}]+|:(?=[^ \t\n])|[ \t]+(?=[^ \t\n#:,[\]{}]|:[^ \t\n]))+/y
const BLOCK_HEADER = /[|>](?:[-+][1-9]?|[1-9][-+]?)?/y
const FOLD = /[ \t]*\n[ \t\n]*/g
const ESCAPE_OR_FOLD = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\n[ \t\n]*|.)|[ \t]*\n[ \t\n]*/gs
const ESCAPE_NAMES = '0abt\tnvfre "/\\N_LP'
const ESCAPE_VALUES = '\0\x07\b\t\t\n\v\f\r\x1b "/\\\x85\xa0\u2028\u2029'

/** The line ends in a run of white space, less the first. */
function blankLines(gap: string): string {
  return gap.replace(/[^\n]/g, '').slice(1)
}

function fold(gap: string): string {
  return blankLines(gap) || ' '
}

/** Reads a scalar without quotes. It goes on over later lines that are indented more than `indent`. */
export function readPlain(cursor: YamlCursor, indent: number, inFlow: boolean): string {
  const pattern = inFlow ? FLOW_PLAIN : BLOCK_PLAIN
  const { text } = cursor
  let value = cursor.take(pattern) ?? ''
  for (;;) {
    const end = cursor.at
    let at = end
    let lineStart = -1
    for (; at < text.length && cursor.isBlankAt(at); at++) {
      if (text[at] === '\n') lineStart = at + 1
      else if (text[at] === '\t' && lineStart >= 0 && at - lineStart <= indent) cursor.refuseTab(at)
    }
    if (lineStart < 0) break
    const continues =
      (inFlow || at - lineStart > indent) && text[at] !== '#' && !(at === lineStart && cursor.isMarkerAt(at))
    cursor.at = at
    const more = continues ? cursor.take(pattern) : undefined
    if (more === undefined) {
      cursor.enterLine(lineStart)
      break
    }
    cursor.lineStart = lineStart
    value += fold(text.slice(end, at)) + more
  }
  if (inFlow && (value.includes(':?') || (text[cursor.at - 1] === ':' && cursor.next !== ':')))
    cursor.fail("found unexpected ':'")
  return value
}

/** Reads a scalar in quotes. As in Psych, its later lines may be indented in any way. */
export function readQuoted(cursor: YamlCursor): string {
  const { text, at: start } = cursor
  const double = cursor.next === '"'
  const end = closingQuote(text, start, double)
  if (end < 0) cursor.fail('this quoted string is never closed')
  const raw = text.slice(start + 1, end)
  const lastBreak = raw.lastIndexOf('\n')
  if (lastBreak >= 0) {
    if (/\n(?:---|\.\.\.)[ \t\n]/.test(raw)) cursor.fail('found a document marker inside this quoted string')
    cursor.lineStart = start + lastBreak + 2
  }
  cursor.at = end + 1
  if (!double) return (lastBreak < 0 ? raw : raw.replace(FOLD, fold)).replaceAll("''", "'")
  if (lastBreak < 0 && !raw.includes('\\')) return raw
  return raw.replace(ESCAPE_OR_FOLD, (token, offset: number) =>
    token[0] === '\\' ? readEscape(cursor, token, start + 1 + offset) : fold(token),
  )
}

function closingQuote(text: string, start: number, double: boolean): number {
  const quote = double ? '"' : "'"
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (double) {
      let backslashes = 0
      while (text[at - backslashes - 1] === '\\') backslashes++
      if (backslashes % 2 === 0) return at
    } else if (text[at + 1] === "'") at++
    else return at
  }
  return -1
}

function readEscape(cursor: YamlCursor, token: string, at: number): string {
  if (token[1] === '\n') return blankLines(token)
  if (token.length === 2) {
    const hint = 'Double the backslash, or use single quotes.'
    return ESCAPE_VALUES[ESCAPE_NAMES.indexOf(token.slice(1))] ?? cursor.fail('found an unknown escape', at, hint)
  }
  const code = Number.parseInt(token.slice(2), 16)
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) cursor.fail('found an invalid Unicode escape', at)
  return String.fromCodePoint(code)
}

/** Reads a `|` or `>` scalar inside a collection at `parentIndent`, and stops at the start of the line after it. */
export function readBlockScalar(cursor: YamlCursor, parentIndent: number): string {
  const { text } = cursor
  const header = cursor.take(BLOCK_HEADER) ?? ''
  cursor.skipBlanks()
  if (cursor.next !== '\n' && cursor.next !== '#' && cursor.next !== undefined) throw new UnusualYaml()
  const stated = Number(/\d/.exec(header)?.[0] ?? 0)
  let indent = stated && Math.max(parentIndent, 0) + stated
  let widest = Math.max(parentIndent + 1, 1)
  let value = ''
  let breaks = ''
  let previous: 'none' | 'text' | 'indented' = 'none'
  let start = Math.min(cursor.lineEnd(cursor.at) + 1, text.length)
  while (start < text.length) {
    let at = start
    while (text[at] === ' ' && (indent === 0 || at - start < indent)) at++
    if (text[at] === '\t' && (indent === 0 || at - start < indent)) cursor.refuseTab(at)
    widest = Math.max(widest, at - start)
    const end = cursor.lineEnd(at)
    if (end > at) {
      indent ||= widest
      if (at - start < indent) break
      const kind = cursor.isBlankAt(at) ? 'indented' : 'text'
      value +=
        (header[0] === '>' && previous === 'text' && kind === 'text' ? fold(breaks) : breaks) + text.slice(at, end)
      previous = kind
      breaks = ''
    }
    if (end < text.length) breaks += '\n'
    start = Math.min(end + 1, text.length)
  }
  cursor.at = cursor.lineStart = start
  if (header.includes('+')) return value + breaks
  return header.includes('-') || previous === 'none' ? value : value + breaks.slice(0, 1)
}
