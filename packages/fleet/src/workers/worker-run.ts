import { CompileError, type Shelf, type TimeLimit } from '@pupcat/compiler'
import { type Settings, Site } from '@pupcat/site'
import type { FleetTask, WorkerReply, WorkerSetup } from './task.ts'

export type AnyTask = FleetTask<never, never, unknown>

/** One worker's part in one run of a task. */
export class WorkerRun {
  readonly sites: Site[] = []
  private readonly task: AnyTask
  private work: ((item: never) => unknown) | undefined = undefined

  /** `shelf` has what earlier runs on this worker have loaded. */
  constructor(
    readonly setup: WorkerSetup<never>,
    tasks: readonly AnyTask[],
    private readonly timeLimit: TimeLimit,
    private readonly shelf: Shelf,
  ) {
    const task = tasks.find((known) => known.name === setup.task)
    if (!task) throw new Error(`No worker can run the task ${setup.task}`)
    this.task = task
  }

  answer(item: never): WorkerReply<unknown> {
    try {
      this.work ??= this.task.start(this.setup.setup, (settings) => this.open(settings))
      return { result: this.work(item) }
    } catch (error) {
      return { problem: CompileError.from(error).toJSON() }
    }
  }

  flush(): void {
    for (const site of this.sites) site.flush()
  }

  private open(settings: Settings): Site {
    const site = Site.onShelf(settings, this.shelf, this.timeLimit)
    this.sites.push(site)
    return site
  }
}
