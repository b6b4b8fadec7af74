export { createReport, type ReportOptions } from './create-report.ts'
export { mergeReports } from './merge.ts'
export type { NodeStatus, Report, ReportNode } from './report.ts'
export { readReport, writeReport } from './report-file.ts'
