import { isDiffReport, isNewlyBroken, type Report } from '@pupcat/api'
import { EXIT } from '../command.ts'

/** The exit status of the command that wrote `report`. */
export function exitStatusOf(report: Report): number {
  if (isDiffReport(report) && report.context.failOn === 'new')
    return report.nodes.some(isNewlyBroken) ? EXIT.failed : EXIT.ok
  const { command, nodes } = report
  if (nodes.some(({ status }) => status === 'failed')) return EXIT.failed
  if (!nodes.some(({ status }) => status === 'changed' || status === 'added' || status === 'removed')) return EXIT.ok
  return command === 'diff' ? EXIT.changed : EXIT.failed
}
