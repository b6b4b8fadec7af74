export { withExportTasks } from './collecting/tasks.ts'
export { compileAll, type FleetOptions, type NodeOutcome } from './compile-all.ts'
export { compileTask } from './compile-task.ts'
export { type NodeReach, reachTask } from './reach-task.ts'
export { createReport, type ReportOptions } from './reports/create-report.ts'
export { portablePath, portableProblem } from './reports/portable.ts'
export {
  assembleReport,
  compareText,
  digestOf,
  fleetDigest,
  NODE_STATUSES,
  type NodeStatus,
  REPORT_COMMANDS,
  REPORT_FORMAT,
  REPORT_VERSION,
  type Report,
  type ReportCommand,
  type ReportNode,
} from './reports/report.ts'
export { runFleet } from './run-fleet.ts'
export { type Edit, type WatchOptions, watch } from './watch.ts'
export type { RunOptions } from './workers/run-once.ts'
export type { FleetTask } from './workers/task.ts'
export { serveTasks } from './workers/worker.ts'
