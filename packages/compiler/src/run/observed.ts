import type { Evaluator, NodeRequest, NodeResult } from '@pupcat/evaluator'
import type { Layout } from '@pupcat/loader'
import { announce } from '../files/activity.ts'

/** What tests and snapshots use where the caller gives no clock or seed, so that every run gives the same catalog. */
export const FIXED_TIME = 1_735_689_600_000
export const FIXED_SEED = 0

/** Runs `work`, and announces what it read, whether it fails or not. `alsoRead` shaped the environment's settings. */
export function announcingReads<T>(layout: Layout, alsoRead: readonly string[], work: () => T): T {
  announce({ reads: alsoRead })
  const reads = layout.tracker.newReads()
  try {
    return layout.record(reads, work)
  } finally {
    announce({ reads: layout.answers.pathsBehind(reads.allInputs()) })
  }
}

/** Compiles a node, and announces the parts of manifests that it reached. Gives the request as it was run. */
export function compileObserved(evaluator: Evaluator, given: NodeRequest): NodeResult & { request: NodeRequest } {
  const { now = FIXED_TIME, seed = FIXED_SEED } = given
  const request = { ...given, now, seed, observe: { ...given.observe, coverage: true } }
  const result = evaluator.compile(request)
  announce({ reached: result.coverage ?? [] })
  return { ...result, request }
}
