import { type DiffFormatOptions, type DiffReport, formatDiff } from '@pupcat/api'
import { inert } from './text.ts'

/** A diff for stdout. The formats for people often go to a CI job's log. */
export function diffText(report: DiffReport, options: DiffFormatOptions): string {
  const { format = 'terminal' } = options
  const text = formatDiff(report, options)
  return format === 'terminal' || format === 'markdown' ? inert(text) : text
}
