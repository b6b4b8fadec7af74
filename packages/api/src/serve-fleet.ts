import { diffTask, snapshotTask } from '@pupcat/diff'
import { compileTask, reachTask, serveTasks, withExportTasks } from '@pupcat/fleet'
import { failedSpecJob, startSpecJobs } from '@pupcat/spec'
/** A worker's whole life. Every task that workers can run is listed here. */
export function serveFleet(): Promise<void> {
  const specTask = { name: 'spec', start: startSpecJobs, failed: failedSpecJob }
  return serveTasks([specTask, ...withExportTasks([snapshotTask, compileTask, diffTask, reachTask])])
}
