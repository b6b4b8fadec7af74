import { structuredPatch } from 'diff'
import type { Failure, SpecEvent, SpecSummary } from '../results.ts'

export interface Formatter {
  add(event: SpecEvent): void
  finish(summary: SpecSummary): void
}

export type Color = 'red' | 'green' | 'yellow' | 'cyan'

/** A line of a report, and the color that it has on a terminal. */
export type Line = readonly [text: string, color?: Color]

/** What RSpec calls a matcher's failure. It needs no heading. */
const EXPECTATION = /ExpectationNotMet|PendingExampleFixed|MockExpectationError/
const MOST_EDITS = 2000

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function summaryLine({ examples, failures, pending, errorsOutsideExamples: errors }: SpecSummary): string {
  const parts = [counted(examples, 'example'), counted(failures, 'failure')]
  if (pending > 0) parts.push(`${pending} pending`)
  if (errors > 0) parts.push(`${counted(errors, 'error')} occurred outside of examples`)
  return parts.join(', ')
}

/** The spec's line, the message, a diff and the backtrace. */
export function failureLines({ rubyClass, message, source, comparison, backtrace }: Failure): Line[] {
  const indented = (text: string): Line[] => text.split('\n').map((line) => [line && `  ${line}`, 'red'])
  const heading: Line[] = []
  if (source?.includes('\n')) heading.push(['Failure/Error:', 'red'], ...indented(source), [''])
  else if (source !== undefined) heading.push([`Failure/Error: ${source}`, 'red'])
  if (!EXPECTATION.test(rubyClass)) heading.push([`${rubyClass}:`, 'red'])
  const frames = backtrace.map((frame): Line => [`# ${frame}`, 'cyan'])
  return [...heading, ...indented(message.trimEnd()), ...(comparison ? diffLines(...comparison) : []), ...frames]
}

export function failureText(failure: Failure): string {
  return failureLines(failure)
    .map(([text]) => text)
    .join('\n')
}

export function errorText(activity: string, failure: Failure): string {
  return `An error occurred while ${activity}.\n${failureText(failure)}`
}

function diffLines(expected: string, actual: string): Line[] {
  const hunks =
    structuredPatch('', '', expected, actual, '', '', { context: 3, maxEditLength: MOST_EDITS })?.hunks ?? []
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }): Line[] => [
    [`  @@ -${oldStart},${oldLines} +${newStart},${newLines} @@`, 'cyan'],
    ...lines.map(
      (line): Line => (/^[-+]/.test(line) ? [`  ${line}`, line.startsWith('-') ? 'red' : 'green'] : [`  ${line}`]),
    ),
  ])
  return lines.length === 0 ? [] : [[''], ['  Diff (- expected, + actual):'], ...lines]
}
