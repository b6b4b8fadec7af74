import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { CompileError, isObserved, isPlainObject, throwIfAborted } from '@pupcat/compiler'
import type { Keeper, Settings } from '@pupcat/site'
import { Site } from '@pupcat/site'
import { KeptWorkers } from './kept-workers.ts'
import type { FleetTask } from './task.ts'
import { WorkerPool } from './worker-pool.ts'

/** A worker loads and warms up on its own, which costs about as much as this many nodes. */
const NODES_WORTH_A_WORKER = 24

export interface RunOptions {
  /** Sites that this thread has open. Work done here uses them, rather than opening the same settings again. */
  readonly sites: readonly [Site, ...Site[]]
  readonly jobs?: number | undefined
  readonly signals?: readonly (AbortSignal | undefined)[]
  /** The workspace's. It keeps the workers for the next run. */
  readonly keeper?: Keeper | undefined
  /** Whether `runFleet` keeps a record of each compile, and asks the task to `recall` each item first. */
  readonly reuse?: boolean | undefined
}

/**
 * Even one job gets a worker, because a full heap ends
 * only a worker, where here it would end the process. Items that cannot cross threads (stubs, say) are done here.
 */
export async function* runOnce<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  items: readonly Item[],
  options: RunOptions,
): AsyncGenerator<Result> {
  const signals = (options.signals ?? []).filter((signal) => signal !== undefined)
  const wanted = options.jobs ?? Math.min(availableParallelism(), Math.ceil(items.length / NODES_WORTH_A_WORKER))
  const jobs = Math.min(wanted, items.length)
  signals.forEach(throwIfAborted)
  const kept = options.keeper?.of(KeptWorkers)
  kept?.noteSites(options.sites)
  if (!PUPCAT_DIST || isObserved() || !isPortable([setup, items])) {
    return yield* runHere(task, setup, items, options.sites, signals)
  }

  const { limits } = options.sites[0].settings.evaluator
  const pool = new WorkerPool(task, setup, items, {
    workerFile: join(PUPCAT_DIST, 'worker.cjs'),
    size: jobs,
    limits,
    kept,
  })
  const interrupt = (): void => pool.interrupt()
  for (const signal of signals) signal.addEventListener('abort', interrupt)
  try {
    for (let next = await pool.next(); next; next = await pool.next()) yield next.result
    signals.forEach(throwIfAborted)
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', interrupt)
    await pool.close()
  }
}

async function* runHere<Setup, Item, Result>(
  task: FleetTask<Setup, Item, Result>,
  setup: Setup,
  items: readonly Item[],
  open: readonly Site[],
  signals: readonly AbortSignal[],
): AsyncGenerator<Result> {
  const sites = new Map<Settings, Site>(open.map((site) => [site.settings, site]))
  const work = task.start(setup, (settings) => {
    const site = sites.get(settings) ?? new Site(settings)
    sites.set(settings, site)
    return site
  })
  const attempt = (item: Item): Result => {
    try {
      return work(item)
    } catch (error) {
      return task.failed(item, CompileError.from(error).toJSON(), setup)
    }
  }
  try {
    for (const item of items) {
      yield attempt(item)
      // Lets timers and signal handlers run, since they are what cancels.
      await new Promise(setImmediate)
      signals.forEach(throwIfAborted)
    }
  } finally {
    for (const site of sites.values()) site.flush()
  }
}

/** Whether a structured clone of `value` means the same. */
function isPortable(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol'
  if (value instanceof Date || value instanceof RegExp || value instanceof Uint8Array) return true
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set
  if (depth > 200 || !(isCollection || isPlainObject(value))) return false
  const inside: unknown[] = isCollection ? [...value] : Object.values(value)
  return inside.every((item) => isPortable(item, depth + 1))
}
