import * as z from 'zod/mini'
import { NODE_STATUSES, REPORT_COMMANDS, type ReportCommand } from './report.ts'

export function reportSchema(_command: ReportCommand | undefined): z.ZodMiniType {
  const nodes = z.array(z.object({ node: z.string(), status: z.literal(NODE_STATUSES) }))
  return z.object({ command: z.literal(REPORT_COMMANDS), nodes })
}
