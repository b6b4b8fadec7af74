import type { Scanner } from './scanner.ts'

const REST_OF_LINE = /[ \t]*\r?\n?/y
const COMMENT_END = /[^%]%>/g

/** Handles `%>`, or `-%>`, and the text after it. */
export function closeTag(scanner: Scanner, start: number, trims: boolean): void {
  const end = start + (trims ? 3 : 2)
  if (scanner.tag === 'expression') scanner.emit('%>', start, end, trims ? '-%>' : '%>')
  scanner.position = end
  scanTemplateText(scanner, trims)
}

/** Scans literal text, with its comments and `<%%`, up to the next tag that holds code, and opens that tag. */
export function scanTemplateText(scanner: Scanner, trimsStart: boolean): void {
  const { text } = scanner
  const start = scanner.position
  let trims = trimsStart
  let position = start
  // Trimming needs only the end of the text, so what it cannot reach any more is kept apart.
  let settled = ''
  let output = ''
  scanner.tag = 'none'
  // Puppet drops text that ends the template with a comment or `<%%`, and so does leaving this loop by its condition.
  while (position < text.length) {
    if (trims) position = scanner.matchEnd(REST_OF_LINE, position)
    trims = false
    const tag = text.indexOf('<%', position)
    output += text.slice(position, tag < 0 ? text.length : tag).replaceAll('%%>', '%>')
    if (tag < 0) {
      scanner.emit('text', start, text.length, settled + output)
      return
    }
    const marker = text.charAt(tag + 2)
    if (marker === '%') {
      output += '<%'
      position = tag + 3
    } else if (marker === '#') {
      position = scanner.matchEnd(COMMENT_END, tag + 2)
      if (position < 0) throw scanner.error('Reaching end after opening <%# without seeing %>', tag, tag + 3)
      if (text.charAt(tag + 3) === '-') [settled, output] = [settled + withoutIndent(output), '']
      trims = text.startsWith('-%>', position - 3)
    } else {
      openTag(scanner, start, tag, settled + (marker === '-' ? withoutIndent(output) : output))
      return
    }
  }
  scanner.position = position
}

function openTag(scanner: Scanner, textStart: number, tag: number, output: string): void {
  const marker = scanner.text.charAt(tag + 2)
  if (marker === '') {
    throw scanner.error('Unbalanced embedded expression - opening <% and reaching end of input', tag, tag + 2)
  }
  const end = tag + (marker === '=' || marker === '-' ? 3 : 2)
  if (output !== '') scanner.emit('text', textStart, tag, output)
  // Puppet places `<%=` where the text before it starts.
  if (marker === '=') scanner.emit('<%=', textStart, end, '<%=')
  scanner.position = end
  scanner.tag = marker === '=' ? 'expression' : 'code'
  scanner.tagStart = tag
}

function withoutIndent(output: string): string {
  let end = output.length
  while (output.charAt(end - 1) === ' ' || output.charAt(end - 1) === '\t') end--
  return output.slice(0, end)
}

export function assertTagClosed(scanner: Scanner): void {
  if (scanner.tag === 'none') return
  const message = 'Unbalanced epp tag, reached <eof> without closing tag.'
  const hint = scanner.text.includes('%>', scanner.tagStart)
    ? "A '%>' closes nothing inside a string, or after a '#' on its line."
    : "Close it with '%>', or write '<%%' for a literal '<%'."
  throw scanner.unclosed(message, scanner.text.length, 'tag', scanner.tagStart, hint)
}
