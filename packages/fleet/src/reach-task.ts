import { type SourceRequest, sourceRequestsOf } from '@pupcat/catalog'
import { type Problem, toCompiled } from '@pupcat/compiler'
import { type NamedNode, type Reach, SERVED, type Settings } from '@pupcat/site'
import type { FleetTask } from './workers/task.ts'

/** What one node came to. One that fails has got only so far, or with no `reach`, never started. */
export interface NodeReach {
  readonly node: string
  readonly reach: Reach | undefined
  /** What its resources ask the file server for. */
  readonly served: readonly SourceRequest[]
  readonly problem?: Problem | undefined
  readonly reused?: boolean | undefined
}

export const reachTask: FleetTask<{ readonly settings: Settings }, NamedNode, NodeReach> = {
  name: 'reach',
  start({ settings }, open) {
    const site = open(settings)
    return (options) => {
      const { outcome, reach } = site.reaching(() =>
        site.evaluate(options, (result) => {
          // As in any other task, a node fails if its catalog cannot be written.
          toCompiled(result)
          site.records.attachServed(result.catalog)
          return sourceRequestsOf(result.catalog)
        }),
      )
      return { node: options.node, reach, served: outcome.value ?? [], problem: outcome.problem }
    }
  },
  recall({ settings }, open) {
    const site = open(settings)
    return (options) => {
      const found = site.recall(options).find((one) => one.problem ?? one.product(SERVED))
      const reach = found?.reach()
      if (!found || !reach) return undefined
      return { node: options.node, reach, served: found.product(SERVED) ?? [], problem: found.problem, reused: true }
    }
  },
  failed: ({ node }, problem) => ({ node, reach: undefined, served: [], problem }),
}
