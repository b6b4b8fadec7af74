import { runCollecting } from './collecting/run-collecting.ts'
import { runReusing } from './reuse/run-reusing.ts'
import type { RunOptions } from './workers/run-once.ts'
import type { FleetTask } from './workers/task.ts'
/** Gives one result for each item, as each is ready. */
export function runFleet<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  items: readonly Item[],
  options: RunOptions,
): AsyncGenerator<Result> {
  const collects = options.sites.some(({ settings }) => settings.collectExported)
  return collects ? runCollecting(task, setup, items, options) : runReusing(task, setup, items, options)
}
