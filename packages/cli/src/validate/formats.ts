import { formatProblem, type ValidationProblem, type ValidationReport } from '@pupcat/api'
import { inert, paint } from '../output/text.ts'
import { toAnnotation } from './github.ts'
import { toSarif } from './sarif.ts'

export const FORMATS = ['text', 'json', 'sarif', 'github'] as const
export type Format = (typeof FORMATS)[number]

/** All that goes to stdout. */
export function formatReport(report: ValidationReport, format: Format, color: boolean): string {
  // GitHub wants paths from the root of the repository, whichever folder a step works in.
  const root = process.env.GITHUB_WORKSPACE || process.cwd()
  switch (format) {
    case 'text':
      return inert(report.problems.map((problem) => `${toText(problem, color)}\n\n`).join(''))
    case 'github':
      return report.problems.map((problem) => `${toAnnotation(problem, root)}\n`).join('')
    case 'json':
      return `${JSON.stringify(report, null, 2)}\n`
    case 'sarif':
      return `${JSON.stringify(toSarif(report, root), null, 2)}\n`
  }
}

function toText(problem: ValidationProblem, color: boolean): string {
  const text = formatProblem({ ...problem, callStack: [] }, { color, severity: problem.severity })
  return problem.rule === problem.code ? text : `${text}\n  ${paint({ color }, 'dim', `rule: ${problem.rule}`)}`
}
