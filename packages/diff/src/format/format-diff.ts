import { checkOptions, withCompileErrors } from '@pupcat/compiler'
import * as z from 'zod/mini'
import type { DiffReport } from '../reports/diff-report.ts'
import { serializeReport } from '../reports/report-file.ts'
import { formatHtml } from './html.ts'
import { formatJunit } from './junit.ts'
import { formatMarkdown } from './markdown.ts'
import { overviewOf } from './overview.ts'
import { formatTerminal } from './terminal.ts'

export const DIFF_FORMATS = ['terminal', 'markdown', 'json', 'junit', 'html'] as const

export type DiffFormat = (typeof DIFF_FORMATS)[number]

export interface DiffFormatOptions {
  /** The default is `terminal`. */
  readonly format?: DiffFormat | undefined
  /** Use a terminal's colours. */
  readonly color?: boolean | undefined
  /** Shorten nothing, even where markdown then outgrows a comment. JSON and HTML are always whole. */
  readonly full?: boolean | undefined
}

export function formatDiff(report: DiffReport, options: DiffFormatOptions = {}): string {
  return withCompileErrors(() => {
    const flag = z.optional(z.boolean())
    const schema = z.strictObject({ format: z.optional(z.literal(DIFF_FORMATS)), color: flag, full: flag })
    const { format = 'terminal', color = false, full = false } = checkOptions(schema, options, 'formatDiff()')
    if (format === 'json') return serializeReport(report)
    const overview = overviewOf(report)
    if (format === 'html') return formatHtml(report, overview)
    if (format === 'junit') return formatJunit(report, overview, full)
    return format === 'markdown' ? formatMarkdown(overview, full) : formatTerminal(overview, color, full)
  })
}
