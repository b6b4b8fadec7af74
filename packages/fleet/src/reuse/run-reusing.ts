import { isObserved, throwIfAborted } from '@pupcat/compiler'
import { Site } from '@pupcat/site'
import { KeptWorkers } from '../workers/kept-workers.ts'
import { type RunOptions, runOnce } from '../workers/run-once.ts'
import type { FleetTask } from '../workers/task.ts'
import { openingOnce, type Placed, recalling, recording } from './recording.ts'

/** Between these, timers and signal handlers get their turn, since they are what cancels. */
const ITEMS_AT_A_TIME = 64

/**
 * `runOnce`, for only those items that no record can answer. With none left it starts no worker. Results come in the
 * order of a full run, as far as that has one.
 */
export async function* runReusing<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  items: readonly Item[],
  options: RunOptions,
): AsyncGenerator<Result> {
  const { layout, classifier } = options.sites[0].settings
  if (!options.reuse || layout.cacheDirectory === null || isObserved())
    return yield* runOnce(task, setup, items, options)

  // A classifier's program is slow, and is asked once for each node: that is left to the workers.
  const recallsThere = classifier !== undefined && 'program' in classifier
  const due: Placed<Item>[] = []
  /** Those that come after an item which is due. */
  const held: Placed<Result>[] = []
  const recall = recallsThere ? undefined : startRecalling(task, setup, options)
  for (const [position, item] of items.entries()) {
    if (position % ITEMS_AT_A_TIME === 0) await letCancel(options)
    const result = recall?.(item)
    if (result === undefined) due.push({ position, value: item })
    else if (due.length > 0) held.push({ position, value: result })
    else yield result
  }
  await letCancel(options)
  if (due.length === 0) return

  held.reverse()
  for await (const { position, value } of runOnce(recording(task), { setup, recallsThere }, due, options)) {
    for (let next = held.at(-1); next && next.position < position; next = held.at(-1)) {
      held.pop()
      yield next.value
    }
    yield value
  }
  for (const { value } of held.reverse()) yield value
}

/** On sites of its own, because the caller's may remember files from before an edit. */
function startRecalling<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  { keeper }: RunOptions,
): (item: Item) => Result | undefined {
  return recalling(
    task,
    setup,
    openingOnce((settings) => {
      const site = new Site(settings)
      keeper?.of(KeptWorkers).noteSites([site])
      return site
    }),
  )
}

async function letCancel({ signals = [] }: RunOptions): Promise<void> {
  await new Promise(setImmediate)
  for (const signal of signals) throwIfAborted(signal)
}
