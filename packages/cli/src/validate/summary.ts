import type { ValidationReport } from '@pupcat/api'
import { count } from '../output/text.ts'

/** One report for the runs of several environments. */
export function joinReports(reports: readonly ValidationReport[]): ValidationReport {
  const total = (field: (report: ValidationReport) => number | undefined): number =>
    reports.reduce((sum, report) => sum + (field(report) ?? 0), 0)
  return {
    version: 1,
    files: total(({ files }) => files),
    errors: total(({ errors }) => errors),
    warnings: total(({ warnings }) => warnings),
    problems: reports.flatMap(({ problems }) => problems),
    baseline: reports.some(({ baseline }) => baseline)
      ? { accepted: total(({ baseline }) => baseline?.accepted), fixed: total(({ baseline }) => baseline?.fixed) }
      : undefined,
  }
}

export function summaryOf({ files, errors, warnings, baseline }: ValidationReport): string {
  const parts = [
    `${count(files, 'file')} checked: ${count(errors, 'error')}, ${count(warnings, 'warning')}`,
    baseline && `${count(baseline.accepted, 'old problem')} in the baseline`,
    baseline?.fixed && `${baseline.fixed} fixed, which --update-baseline drops`,
  ]
  return parts.filter(Boolean).join('; ')
}
