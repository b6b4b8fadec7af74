import { Worker } from 'node:worker_threads'
import { type Problem, toProblem } from '@pupcat/compiler'
import { type Limits, limitError } from '@pupcat/diagnostics'
import type { KeptWorkers } from './kept-workers.ts'
import { type Share, Shares } from './shares.ts'
import { type FleetTask, OUT_OF_TIME, type WorkerReply, type WorkerSetup } from './task.ts'

/** Each worker is sent its next item in advance, so that it never waits for this thread. */
const ITEMS_SENT_AHEAD = 2
/**
 * The compile checks its own memory now and then. A worker's hard bound is this much higher, for what slips past.
 * Keep the default bound at 2,048 MB or more: under that, V8 calls its built-ins the slow way, which costs a fleet 6%.
 */
const MEMORY_MARGIN = 1.5
/** Node gives a full worker 16 MB more to stop in. A larger young generation can overrun that, and end the process. */
const YOUNG_MB = 48

export interface PoolOptions {
  readonly workerFile: string
  readonly size: number
  readonly limits: Limits
  /** Lends workers, and takes them back. Without it, workers end with the pool. */
  readonly kept?: KeptWorkers | undefined
}

interface PooledWorker<Item> {
  readonly worker: Worker
  /** Sent and not yet answered, oldest first. */
  readonly items: Item[]
  readonly share: Share
  readonly exited: Promise<void>
  /** Stops listening to it. */
  release(): void
}

/** Hands items to worker threads as they ask for more. Every item gets exactly one result, even if its worker dies. */
export class WorkerPool<Setup, Item, Result> {
  private readonly workers = new Set<PooledWorker<Item>>()
  private readonly ready: Result[] = []
  private readonly waiting: Shares<Item>
  private wake: (() => void) | undefined = undefined
  private closing = false
  private sharesClock = true

  constructor(
    private readonly task: FleetTask<Setup, Item, Result>,
    private readonly setup: Setup,
    items: readonly Item[],
    private readonly options: PoolOptions,
  ) {
    this.waiting = new Shares(items)
  }

  /** The next result; undefined when there are no more, or after `interrupt`. */
  async next(): Promise<{ result: Result } | undefined> {
    while (!this.closing) {
      this.sendItems()
      if (this.ready.length > 0) return { result: this.ready.shift() as Result }
      if (![...this.workers].some((pooled) => pooled.items.length > 0)) break
      await new Promise<void>((resolve) => {
        this.wake = resolve
      })
    }
    return undefined
  }

  interrupt(): void {
    this.closing = true
    this.wake?.()
  }

  /** Idle workers save their caches, and leave or are kept; busy ones are stopped. */
  async close(): Promise<void> {
    this.closing = true
    await Promise.all(Array.from(this.workers, (pooled) => this.dismiss(pooled)))
  }

  private dismiss({ worker, items, exited, release }: PooledWorker<Item>): Promise<void> {
    const { kept } = this.options
    if (items.length > 0) void worker.terminate()
    else if (!kept) worker.postMessage(null)
    else {
      release()
      return kept.keep(worker)
    }
    return exited
  }

  /** Runs only when the caller asks for a result, so a slow caller holds the workers back and memory stays flat. */
  private sendItems(): void {
    if (this.ready.length > this.options.size * ITEMS_SENT_AHEAD) return
    while (this.workers.size < Math.min(this.options.size, this.waiting.remaining)) this.startWorker()
    for (let held = 0; held < ITEMS_SENT_AHEAD; held++) {
      for (const { worker, items, share } of this.workers) {
        if (items.length > held || this.waiting.remaining === 0) continue
        const item = this.waiting.take(share)
        items.push(item)
        worker.postMessage({ item })
      }
    }
  }

  private startWorker(): void {
    const { limits, kept } = this.options
    const workerData: WorkerSetup<Setup> = {
      task: this.task.name,
      setup: this.setup,
      retireAtBytes: (limits.memory * 2 ** 20) / 2,
      seconds: limits.seconds,
      sharesClock: this.sharesClock && !this.task.keepsOwnTime,
    }
    const warm = kept?.take()
    warm?.postMessage({ run: workerData })
    const worker = warm ?? newWorker(this.options, workerData)
    const items: Item[] = []
    const share = this.waiting.open()
    let fault: unknown
    let retired = false
    const exited = new Promise<void>((resolve) => {
      worker.once('exit', () => {
        this.workers.delete(pooled)
        kept?.noteLoss()
        if (items.length > 0 && !retired && !this.closing) this.answer(items, { problem: causeOfDeath(fault, limits) })
        this.waiting.close(share, items)
        this.wake?.()
        resolve()
      })
    })
    const release = (): void => {
      for (const event of ['exit', 'message', 'error']) worker.removeAllListeners(event)
    }
    const pooled = { worker, items, share, exited, release }
    worker.on('message', (reply: WorkerReply<Result> | typeof OUT_OF_TIME) => {
      retired = reply === OUT_OF_TIME || reply.last === true
      if (reply === OUT_OF_TIME) this.sharesClock = false
      else this.answer(items, reply)
    })
    worker.on('error', (error) => {
      fault = error
    })
    this.workers.add(pooled)
  }

  private answer(items: Item[], reply: WorkerReply<Result>): void {
    const item = items.shift() as Item
    this.ready.push('result' in reply ? reply.result : this.task.failed(item, reply.problem, this.setup))
    this.wake?.()
  }
}

function newWorker({ workerFile, limits }: PoolOptions, workerData: WorkerSetup<unknown>): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: limits.memory * MEMORY_MARGIN, maxYoungGenerationSizeMb: YOUNG_MB }
  // The caller's own flags, such as --input-type or a loader, would break a worker. Profiling should reach it.
  const execArgv = process.execArgv.filter((flag) => /^--cpu-prof(-(dir|interval)=|$)/.test(flag))
  return new Worker(workerFile, { workerData, resourceLimits, execArgv })
}

function causeOfDeath(fault: unknown, limits: Limits): Problem {
  if ((fault as NodeJS.ErrnoException | undefined)?.code !== 'ERR_WORKER_OUT_OF_MEMORY') {
    return toProblem(fault ?? new Error('the worker stopped'))
  }
  return toProblem(limitError(limits, 'memory', 'The compile needs too many megabytes of memory'))
}
