import type { Source } from '@pupcat/diagnostics'

/** The local variable that the generated Ruby appends to. Templates can see it, and a few use it. */
export const ERB_OUTPUT = '_erbout'

interface Tag {
  /** ERB prints the body of a tag that is never closed. */
  readonly kind: 'code' | 'value' | 'comment' | 'unclosed'
  readonly body: string
  /** The offset after the tag, and after the line end that `-%>` swallows. */
  readonly end: number
  readonly endsLine: boolean
}

/**
 * Translates an ERB template, in trim mode `-`, to Ruby whose value is the output. Line N of the result comes from
 * line N of the template. Statements share lines just as ERB's do, because a Ruby comment hides the rest of its line.
 */
export function erbToRuby(source: Source): string {
  const { text } = source
  let script = `${ERB_OUTPUT} = +''`
  let separator = '; '
  let pending = ''
  const emit = (statement: string): void => {
    script += separator + statement
    separator = '; '
  }
  const endLine = (): void => {
    script += '\n'
    separator = ''
  }
  const flush = (): void => {
    if (pending !== '') emit(`${ERB_OUTPUT}.<< ${quote(pending)}.freeze${lineEndsOf(pending)}`)
    pending = ''
  }

  let at = 0
  for (let open = text.indexOf('<%'); open >= 0; open = text.indexOf('<%', at)) {
    const mark = text[open + 2]
    pending += text.slice(at, mark === '-' ? startOfIndent(text, at, open) : open)
    if (mark === '%') {
      pending += '<%'
      at = open + 3
      continue
    }
    flush()
    const tag = readTag(text, open)
    at = tag.end
    if (tag.kind === 'unclosed') pending = tag.body
    else if (tag.kind === 'value') emit(`${ERB_OUTPUT}.<<((${tag.body}).to_s)`)
    else if (tag.kind === 'comment') script += lineEndsOf(tag.body)
    else if (!tag.body.endsWith('\n')) emit(tag.body)
    else {
      emit(tag.body.slice(0, -1))
      endLine()
    }
    if (tag.endsLine) endLine()
  }
  pending += text.slice(at)
  flush()
  emit(ERB_OUTPUT)
  return script
}

/** `<%-` swallows the blanks before it when they start a line or follow the previous tag. */
function startOfIndent(text: string, from: number, open: number): number {
  let start = open
  while (start > from && (text[start - 1] === ' ' || text[start - 1] === '\t')) start--
  return start === from || text[start - 1] === '\n' ? start : open
}

function readTag(text: string, open: number): Tag {
  const mark = text[open + 2]
  const kind = mark === '=' ? 'value' : mark === '#' ? 'comment' : 'code'
  let at = kind === 'code' && mark !== '-' ? open + 2 : open + 3
  let body = ''
  for (let close = text.indexOf('%>', at); close >= 0; close = text.indexOf('%>', at)) {
    const before = close > at ? text[close - 1] : ''
    body += text.slice(at, before === '%' || before === '-' ? close - 1 : close)
    at = close + 2
    if (before === '%') body += '%>'
    else if (before !== '-') return { kind, body, end: at, endsLine: false }
    else {
      const swallowed = text.startsWith('\r\n', at) ? 2 : text[at] === '\n' ? 1 : 0
      return { kind, body, end: at + swallowed, endsLine: swallowed > 0 || at === text.length }
    }
  }
  return { kind: 'unclosed', body: body + text.slice(at), end: text.length, endsLine: false }
}

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]+/g, '')
}

/** A Ruby literal on one line. Lone surrogates stand for bytes that are not UTF-8. */
function quote(text: string): string {
  const escaped = text.replace(/["\\#\p{Cc}\udc80-\udcff]/gu, (character) => {
    const code = character.charCodeAt(0)
    if (code === 10) return '\\n'
    if (code >= 0x80 && code < 0x100) return character
    return code < 32 || code >= 127 ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\${character}`
  })
  return `"${escaped}"`
}
