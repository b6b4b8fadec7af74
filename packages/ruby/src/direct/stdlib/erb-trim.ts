import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'

const MODES_BY_NUMBER = ['', '>', '<>']

/** Rewrites a template so that it means in the trim mode `-`, which Puppet uses, what it meant in the given one. */
export function inPuppetsTrimMode(text: string, given: Value): string {
  const mode = given === null ? '' : typeof given === 'number' ? MODES_BY_NUMBER[given] : given
  if (mode === '-') return text
  if (typeof mode !== 'string' || !/^(?:%|-|>|<>){0,2}$/.test(mode)) return decline('ERB in this trim mode')
  const trim = ['-', '<>', '>'].find((mark) => mode.includes(mark))
  if (trim !== '-' && /<%-|-%>/.test(text)) decline('ERB with the marks of another trim mode')
  if (mode === '') return text
  // In these modes ERB reads line by line, which changes what escapes, comments and blanks between tags do.
  if (/<%%|%%>|%>[ \t]+<%-/.test(text)) decline('unusual ERB in this trim mode')
  const parts = mode.includes('%') ? /^%[^\n]*\n?|<%.*?%>(?:\r?\n)?/gms : /<%.*?%>(?:\r?\n)?/gs
  return text.replace(parts, (part, at: number) => {
    if (part.startsWith('%')) return percentLine(part)
    const tag = part.replace(/\r?\n$/, '')
    if (/(?<!^<%)#(?!\{)[^\n]*$/.test(tag) || (trim === '<>' && tag.includes('\n')))
      decline('unusual ERB in this trim mode')
    const lineStartsWithTag = text.startsWith('<%', text.lastIndexOf('\n', at) + 1)
    if (tag === part || trim === '-' || trim === undefined) return part
    return trim === '>' || lineStartsWithTag ? `${tag.slice(0, -2)}-%>\n` : `${tag}\n`
  })
}

function percentLine(line: string): string {
  if (/<%|%>/.test(line)) decline('unusual ERB in this trim mode')
  return line.startsWith('%%') ? line.slice(1) : `<% ${line.slice(1).replace(/\r?\n$/, '')}\n%>`
}
