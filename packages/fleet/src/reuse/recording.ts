import type { Settings, Site } from '@pupcat/site'
import type { FleetTask } from '../workers/task.ts'

/** An item or its result, with the item's place in the run's list. */
export interface Placed<T> {
  readonly position: number
  readonly value: T
}

type Open = (settings: Settings) => Site

/** The same task, which keeps a record of each compile. With `recallsThere` it first looks for one that holds. */
export function recording<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
): FleetTask<{ readonly setup: Setup; readonly recallsThere: boolean }, Placed<Item>, Placed<Result>> {
  return {
    name: `${task.name} with records`,
    start({ setup, recallsThere }, open) {
      const sites: Site[] = []
      const openOnce = openingOnce((settings) => {
        const site = open(settings)
        sites.push(site)
        return site
      })
      const recall = recallsThere ? recalling(task, setup, openOnce) : undefined
      const work = task.start(setup, openOnce)
      const kept = (item: Item, at = 0): Result => {
        const site = sites[at]
        return site ? site.records.keeping(() => kept(item, at + 1)) : work(item)
      }
      return ({ position, value: item }) => ({ position, value: recall?.(item) ?? kept(item) })
    },
    failed: ({ position, value: item }, problem, { setup }) => ({ position, value: task.failed(item, problem, setup) }),
  }
}

/** The task's `recall`. An item at which it throws is left to a compile, which reports the fault. */
export function recalling<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  open: Open,
): (item: Item) => Result | undefined {
  let recall: ((item: Item) => Result | undefined) | undefined
  return (item) => {
    try {
      recall ??= task.recall?.(setup, open)
      return recall?.(item)
    } catch {
      return undefined
    }
  }
}

export function openingOnce(open: Open): Open {
  const sites = new Map<Settings, Site>()
  return (settings) => {
    const site = sites.get(settings) ?? open(settings)
    sites.set(settings, site)
    return site
  }
}
