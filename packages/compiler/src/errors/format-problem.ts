import { isAbsolute, relative } from 'node:path'
import { printable } from '@pupcat/diagnostics'
import type { Problem, SourcePlace } from './problem.ts'

export interface FormatOptions {
  /** Use a terminal's colours. */
  readonly color?: boolean | undefined
  /** Paths below this folder are shown relative to it. The default is the current folder. */
  readonly relativeTo?: string | undefined
  /** The word before the code. The default is `error`. */
  readonly severity?: 'error' | 'warning' | undefined
}

const STYLES = { error: '1;31', warning: '1;33', bold: '1', dim: '2', hint: '36' }
const SHOWN_FRAMES = 12

/** The text that the command line shows for an error: its code frame, hint, related places and call stack. */
export function formatProblem(problem: Problem, options: FormatOptions = {}): string {
  const { severity = 'error', relativeTo = process.cwd() } = options
  const paint = (style: keyof typeof STYLES, text: string): string =>
    options.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
  const cite = (place: SourcePlace): string =>
    `${printable(shortPath(place.file, relativeTo))}:${place.line}:${place.column}`
  const codeFrame = (place: SourcePlace, style: keyof typeof STYLES): string[] => {
    if (!place.excerpt) return []
    const { text, from, to } = place.excerpt
    const number = String(place.line).padStart(5)
    const indent = Array.from(text)
      .slice(0, from - 1)
      .map((character) => (character === '\t' ? character : ' '))
    return [
      `${paint('dim', `${number} |`)} ${printable(text)}`,
      `${paint('dim', `${' '.repeat(number.length)} |`)} ${indent.join('')}${paint(style, '^'.repeat(to - from))}`,
    ]
  }

  const lines = [`${paint(severity, `${severity}[${problem.code}]`)}: ${paint('bold', printable(problem.message))}`]
  if (problem.place) lines.push(`  at ${cite(problem.place)}`, ...codeFrame(problem.place, severity))
  for (const { label, place } of problem.related)
    lines.push(`  ${printable(label)}: ${cite(place)}`, ...codeFrame(place, 'hint'))
  if (problem.hint) lines.push(`  ${paint('hint', 'hint')}: ${printable(problem.hint).replaceAll('\n', '\n        ')}`)
  const calls = problem.callStack.flatMap(({ name, place }, at, frames) => {
    // The frame of a class already shows the place of the `include` that entered it.
    const inner = frames[at - 1]
    if (place && inner?.place && inner.name !== name && cite(inner.place) === cite(place)) return []
    return `in ${printable(name)}${place ? ` (${cite(place)})` : ''}`
  })
  const hidden = calls.length - SHOWN_FRAMES
  if (hidden > 1) calls.splice(SHOWN_FRAMES - 4, hidden, `... ${hidden} more calls`)
  const more = (problem.more ?? []).map((other) => `\n${formatProblem(other, options)}`)
  return [...lines, ...calls.map((call) => `  ${paint('dim', call)}`), ...more].join('\n')
}

function shortPath(file: string | null, base: string): string {
  if (file === null) return '<code>'
  const short = relative(base, file)
  return short.startsWith('..') || isAbsolute(short) ? file : short
}
