import type { Problem } from '@pupcat/compiler'
import type { Settings, Site } from '@pupcat/site'

/**
 * Work that is done once for each node, on any thread. `Setup`, `Item` and `Result` cross threads, so
 * they are plain data. A task runs on workers once it is listed in the API's serve-fleet.ts.
 */
export interface FleetTask<Setup, Item, Result> {
  readonly name: string
  /** For a task whose items may rightly take longer than a node, and that limits their parts itself. */
  readonly keepsOwnTime?: boolean
  /** Runs once on each thread, and gives the function that does one item. `open` gives the site of some settings. */
  start(setup: Setup, open: (settings: Settings) => Site): (item: Item) => Result
  /**
   * Like `start`, but the function gives an item's result from the records of its sites, or undefined if that takes a
   * compile. It runs on the caller's thread before any worker starts, so it must be quick.
   */
  recall?(setup: Setup, open: (settings: Settings) => Site): (item: Item) => Result | undefined
  /** The result for an item that threw, or whose worker died. Runs on the caller's thread. */
  failed(item: Item, problem: Problem, setup: Setup): Result
}

export interface WorkerSetup<Setup> {
  readonly task: string
  readonly setup: Setup
  /** With a heap this large after an item, the worker exits, so that one node's garbage cannot make the next run out of memory. */
  readonly retireAtBytes: number
  readonly seconds: number
  /** Whether consecutive items may share one timer for the time limit. Each timer starts a thread, which is slow. */
  readonly sharesClock: boolean
}

/** For a worker that is kept between runs. It answers with a list of paths, which is empty once it has rested. */
export type WorkerQuestion = 'rest' | 'watched paths'

/** What a worker is sent. `run` starts another run on a kept one, and null ends it. */
export type WorkerMessage<Setup, Item> =
  { readonly item: Item } | { readonly run: WorkerSetup<Setup> } | WorkerQuestion | null

/** A shared timer ran out. The worker exits, and the item that was stopped must be done again with its own timer. */
export const OUT_OF_TIME = 'out of time'

/** A worker's answer to one item. */
export type WorkerReply<Result> = ({ readonly result: Result } | { readonly problem: Problem }) & {
  /** It takes no more items, and leaves. */
  readonly last?: boolean
}
