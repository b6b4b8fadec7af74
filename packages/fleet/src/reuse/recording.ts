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
      const recall = recallsThere ? task.recall?.(setup, openOnce) : undefined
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

export function openingOnce(open: Open): Open {
  const sites = new Map<Settings, Site>()
  return (settings) => {
    const site = sites.get(settings) ?? open(settings)
    sites.set(settings, site)
    return site
  }
}
