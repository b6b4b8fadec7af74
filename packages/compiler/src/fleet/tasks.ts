import { diffTask } from '../diff/diff-task.ts'
import { withExportTasks } from '../exported/tasks.ts'
import { snapshotTask } from '../snapshot/snapshot-task.ts'
import { compileTask } from './compile-task.ts'
import type { FleetTask } from './task.ts'

/** Every task that workers can run. */
export function fleetTasks(): FleetTask<never, never, unknown>[] {
  return withExportTasks([snapshotTask, compileTask, diffTask])
}
