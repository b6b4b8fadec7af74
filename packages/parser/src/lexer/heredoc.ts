import { BLANKS } from './blanks.ts'
import type { Escapes } from './escapes.ts'
import { Scanner } from './scanner.ts'
import { scanInterpolated } from './strings.ts'

const HEADER = new RegExp(
  `^@\\(([^:/\\r\\n)]+)(?::[${BLANKS}]*([a-z][\\w+]+)[${BLANKS}]*)?(?:/([\\w$]*)[${BLANKS}]*)?\\)`,
)
const AFTER_END_TAG = new RegExp(`[${BLANKS}]*\\r?(?:\\n|$)`, 'y')
const BEFORE_END_TAG = new RegExp(`(?<=([${BLANKS}]*)(\\|[${BLANKS}]*)?(-[${BLANKS}]*)?)`, 'y')
const ALL_ESCAPES = 'trnsuL$'

const ALL_TEXT = /.*/sy
const TEXT_TO_DOLLAR = /[^$]*(?:\$(?!\{|(?:::)?\w)[^$]*)*/y
const TEXT_TO_UNESCAPED_DOLLAR = /[^\\$]*(?:(?:\\.?|\$(?!\{|(?:::)?\w))[^\\$]*)*/sy

interface Header {
  readonly tag: string
  readonly syntax: string
  readonly escapes: Escapes
  readonly plainText: RegExp
}

interface EndLine {
  readonly start: number
  readonly end: number
  readonly margin: string
  readonly trimsLastBreak: boolean
}

/** Scans `@(TAG)` and its body, which starts on the next line that no earlier heredoc has taken. */
export function scanHeredoc(scanner: Scanner, start: number): void {
  const { text } = scanner
  const end = text.indexOf(')', start) + 1
  if (end === 0) throw scanner.error("Unclosed parenthesis after '@('", start, start + 2)
  const header = readHeader(scanner, start, end)
  const bodyStart = scanner.afterHeredocs < 0 ? text.indexOf('\n', end) + 1 : scanner.afterHeredocs
  if (bodyStart === 0) throw scanner.error('Heredoc without any following lines of text', start, end)
  const endLine = findEndLine(scanner, header.tag, bodyStart)
  if (!endLine) {
    const hint = `End it with a line that holds only ${header.tag}.`
    throw scanner.unclosed('Heredoc without end-tagged line', bodyStart, 'heredoc', start, hint)
  }
  scanner.emit('heredocStart', start, end, header.syntax)
  scanner.enterBracket(start)
  scanInterpolated(bodyScanner(scanner, bodyStart, endLine), 0, header.plainText, header.escapes, '')
  scanner.leaveBracket()
  scanner.emit('heredocEnd', start, end, header.tag)
  scanner.afterHeredocs = endLine.end
}

function readHeader(scanner: Scanner, start: number, end: number): Header {
  const fail = (message: string): Error => scanner.unclosed(message, end, 'heredoc', start)
  const match = HEADER.exec(scanner.text.slice(start, end))
  if (!match) throw fail('Invalid syntax in heredoc expected @(endtag[:syntax][/escapes])')
  const [, written = '', syntax = '', switches] = match
  const quoted = /^"(.*)"$/.exec(written.trim())?.[1]
  const tag = (quoted ?? written).trim()
  if (tag === '') throw fail('Heredoc with an empty endtag')

  const letters = switches === '' ? ALL_ESCAPES : (switches ?? '')
  if (new Set(letters).size < letters.length)
    throw fail(`An escape char for @() may only appear once. Got '${letters}'`)
  const unknown = [...letters].find((letter) => !ALL_ESCAPES.includes(letter))
  if (unknown) throw fail(`Invalid heredoc escape char. Only t, r, n, s, u, L, $ allowed. Got '${unknown}'`)

  const allowed = letters === '' ? '' : `\\${letters.replace('L', '\n')}`
  const interpolatedText = letters.includes('$') ? TEXT_TO_UNESCAPED_DOLLAR : TEXT_TO_DOLLAR
  return {
    tag,
    syntax,
    escapes: { allowed, warnOfOthers: false },
    plainText: quoted === undefined ? ALL_TEXT : interpolatedText,
  }
}

/** As in Puppet, any line that ends with the tag will do, whatever stands before it. */
function findEndLine(scanner: Scanner, tag: string, bodyStart: number): EndLine | undefined {
  const { text } = scanner
  for (let at = text.indexOf(tag, bodyStart); at >= 0; at = text.indexOf(tag, at + 1)) {
    const end = scanner.matchEnd(AFTER_END_TAG, at + tag.length)
    if (end < 0) continue
    BEFORE_END_TAG.lastIndex = at
    const [, indent = '', bar, dash] = BEFORE_END_TAG.exec(text) ?? []
    return { start: text.lastIndexOf('\n', at) + 1, end, margin: bar ? indent : '', trimsLastBreak: dash !== undefined }
  }
  return undefined
}

/** A scanner over the body without its margin, whose tokens still point into the file. */
function bodyScanner(outer: Scanner, bodyStart: number, endLine: EndLine): Scanner {
  const { text } = outer
  const { margin } = endLine
  // For each line: where it starts in the body, and how far on that is in the outer text.
  const lineStarts: number[] = []
  const shifts: number[] = []
  let body = ''
  for (let start = bodyStart; start < endLine.start; ) {
    const end = text.indexOf('\n', start) + 1
    if (text.startsWith(margin, start)) start += margin.length
    lineStarts.push(body.length)
    shifts.push(start - body.length)
    body += text.slice(start, end)
    start = end
  }
  if (endLine.trimsLastBreak) body = body.slice(0, body.endsWith('\r\n') ? -2 : -1)

  // Offsets are asked for nearly in order, so the search goes on from the last answer.
  let line = 0
  const toFile = (offset: number): number => {
    while (offset < (lineStarts[line] ?? 0)) line--
    while (offset >= (lineStarts[line + 1] ?? Infinity)) line++
    return outer.fileOffset(offset === 0 ? bodyStart : offset + (shifts[line] ?? bodyStart))
  }
  return new Scanner(outer.context, body, outer.scanToken, toFile)
}
