import { diffTask, snapshotTask } from '@pupcat/diff'
import { compileTask, serveTasks, withExportTasks } from '@pupcat/fleet'
/** A worker's whole life. Every task that workers can run is listed here. */
export function serveFleet(): Promise<void> {
  return serveTasks(withExportTasks([snapshotTask, compileTask, diffTask]))
}
