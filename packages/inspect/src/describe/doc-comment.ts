import type { Source } from '@pupcat/diagnostics'
import { docCommentBefore } from '@pupcat/parser'
import type { Documentation } from './description.ts'

/** A doc comment, taken apart. */
export interface Doc {
  readonly general: Documentation
  readonly parameters: ReadonlyMap<string, string>
  readonly returns: string | undefined
}

/** A tag, or an older style's entry for a parameter, with the lines that belong to it. */
interface Section {
  readonly tag: string
  readonly indent: number
  readonly head: string
  readonly body: string[]
}

const KNOWN_TAG = /^(?:api|author|deprecated|enum|example|note|option|param|raise|return|see|since|summary|todo)$/
const TOOL_DIRECTIVE = /^\s*(?:lint:(?:end)?ignore|rubocop:|frozen_string_literal:|(?:en)?coding:|vim?:|-\*-).*\n?/gm
/** `[*name*]`, `$name::`, `$name - ` and "* `name`", from before Puppet Strings. */
const OLDER_ENTRY = /^(?:\[\*\$?(\w+)\*\]|\$(\w+)(?:::|:|\s+-|\s*$)|[*-] `\$?(\w+)`)[\s:-]*(.*)$/
const DOCUMENTS_PARAMETERS = /^\s*(?:@param |@summary|\[\*\w+\*\])/m
/** Headings that say nothing once the parameters are taken out. */
const EMPTY_HEADING = /^(?:=* *(?:class|define|definition|defined type): *[\w:]+|=* *parameters:?|[=-]{3,})[ \t]*$/gim

/**
 * The comment above `offset`, from which one blank line may part it. Comments further up, past blank lines, count
 * only if they document parameters: others are licences and the like.
 */
export function commentAbove(source: Source, offset: number): string | undefined {
  const comments: string[] = []
  let wanted = 0
  for (let at = offset; ; ) {
    const below = source.lineAt(at)
    let line = below
    while (line > 1 && source.lineText(line - 1).trim() === '') line--
    const comment = docCommentBefore(source, line === below ? at : source.offsetOfLine(line))
    if (comment === undefined) break
    comments.push(comment)
    if ((at === offset && below - line <= 1) || DOCUMENTS_PARAMETERS.test(comment)) wanted = comments.length
    at = source.offsetOfLine(line - comment.split('\n').length)
  }
  return comments.slice(0, wanted).reverse().join('\n\n').replace(TOOL_DIRECTIVE, '') || undefined
}

/** Text from a Ruby string, whose first line may start at the quote while the others keep the code's margin. */
export function withoutMargin(text: string | undefined): string | undefined {
  const [first = '', ...rest] = text?.split(/\r?\n/) ?? []
  const lines = /^[^\s@]/.test(first) ? [first, ...dedent(rest)] : dedent([first, ...rest])
  return lines.join('\n').trim() || undefined
}

/** What is said of a name that is not among `parameterNames` stays a tag. */
export function parseDoc(text: string | undefined, parameterNames: readonly string[]): Doc {
  const { prose, sections } = split(dedent(text?.split(/\r?\n/) ?? []), parameterNames)
  const parameters = new Map<string, string>()
  const tags: Documentation['tags'][number][] = []
  let summary: string | undefined
  let returns: string | undefined
  for (const { tag, head, body } of sections) {
    const whole = paragraphs([head, ...dedent(body)])
    const [name, said] = /^(?:param|option|enum)$/.test(tag) ? aboutParameter(whole) : []
    if (name !== undefined && parameterNames.includes(name)) {
      const addition = tag === 'param' ? said : `- ${said?.replace(/^:?(\S+)\s+/, '$1: ')}`
      parameters.set(name, [parameters.get(name), addition].filter(Boolean).join('\n'))
    } else if (tag === 'summary') summary = whole.replace(/\s+/g, ' ')
    else if (tag === 'return') returns = withoutType(whole)
    else if (tag === 'example') tags.push({ name: tag, title: head || undefined, text: paragraphs(dedent(body)) })
    else tags.push({ name: tag, text: whole })
  }
  const doc = paragraphs(prose.join('\n').replace(EMPTY_HEADING, '').split('\n'))
  return { general: { summary: summary || undefined, doc: doc || undefined, tags }, parameters, returns }
}

function split(lines: string[], parameterNames: readonly string[]): { prose: string[]; sections: Section[] } {
  const prose: string[] = []
  const sections: Section[] = []
  let open: Section | undefined
  for (const line of lines) {
    const indent = line.search(/\S/)
    const isInside = open !== undefined && (indent < 0 || indent > open.indent)
    const started = indent < 0 ? undefined : sectionAt(line, indent, isInside ? open : undefined, parameterNames)
    if (started) {
      open = started
      sections.push(started)
    } else if (open && (isInside || runsOn(open, line))) open.body.push(line)
    else {
      if (open) prose.push('')
      open = undefined
      prose.push(line)
    }
  }
  return { prose, sections }
}

function sectionAt(
  line: string,
  indent: number,
  around: Section | undefined,
  parameterNames: readonly string[],
): Section | undefined {
  if (around?.tag === 'example' || around?.tag === 'overload') return undefined
  const [, tag, head = ''] = /^\s*@(\w+)(?:\s+(.*))?$/.exec(line) ?? []
  if (tag !== undefined) return indent === 0 || KNOWN_TAG.test(tag) ? { tag, indent, head, body: [] } : undefined
  const [, starred, variable, listed, said] = OLDER_ENTRY.exec(line.trim()) ?? []
  // Inside another entry, a variable or a list item is only being mentioned.
  const name = starred ?? (around ? undefined : (variable ?? listed))
  if (name === undefined || !(starred || parameterNames.includes(name))) return undefined
  return { tag: 'param', indent, head: `${name} ${said}`, body: [] }
}

/** People often leave out the indentation of the lines that go on from a parameter's first. */
function runsOn({ tag, head, body }: Section, line: string): boolean {
  const isUnbroken = body.every((earlier) => earlier !== '')
  return isUnbroken && !line.startsWith('=') && (tag === 'param' || (head === '' && body.length === 0))
}

/** Reads `name text`, with a `[Type]` before or after the name. */
function aboutParameter(text: string): [name: string | undefined, said: string] {
  const [, name, said = ''] = /^[*&]?\$?(\w+):?(?:[ \t]+-(?=\s))?(.*)$/s.exec(withoutType(text)) ?? []
  return [name, (/^[ \t]+\[[A-Z]/.test(said) ? withoutType(said.trim()) : said).trim()]
}

function withoutType(text: string): string {
  if (!text.startsWith('[')) return text
  let depth = 0
  for (const { 0: bracket, index } of text.matchAll(/[[\]]/g)) {
    depth += bracket === '[' ? 1 : -1
    // Before a parenthesis, it is a Markdown link.
    if (depth === 0) return text[index + 1] === '(' ? text : text.slice(index + 1).trim()
  }
  return text
}

function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
  return lines.map((line) => line.slice(margin).trimEnd())
}

function paragraphs(lines: readonly string[]): string {
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+/, '')
    .trimEnd()
}
