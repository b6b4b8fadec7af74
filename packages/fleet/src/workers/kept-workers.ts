import type { Worker } from 'node:worker_threads'
import { codeTrees, type WatchedPath } from '@pupcat/compiler'
import type { Kept, Site } from '@pupcat/site'
import type { WorkerQuestion } from './task.ts'

/** Workers that wait between runs with their code loaded, and so can tell what those runs have read. */
export class KeptWorkers implements Kept {
  private idle: Worker[] = []
  /** This thread's, of the runs since the last `watchedPaths`. */
  private readonly sites = new Set<Site>()
  private hasLostOne = false

  take(): Worker | undefined {
    return this.idle.shift()
  }

  /** Takes back a worker that has no items, once it has saved its caches. */
  async keep(worker: Worker): Promise<void> {
    if (await this.ask(worker, 'rest')) this.idle.push(worker)
  }

  noteSites(sites: readonly Site[]): void {
    for (const site of sites) this.sites.add(site)
  }

  /** A worker has ended, and nobody knows any more what it read. */
  noteLoss(): void {
    this.hasLostOne = true
  }

  async watchedPaths(): Promise<WatchedPath[]> {
    const ofWorkers = await Promise.all(this.idle.map((worker) => this.ask(worker, 'watched paths')))
    this.idle = this.idle.filter((_, at) => ofWorkers[at])
    const own = [...this.sites].flatMap((site) => [
      ...site.watchedPaths(),
      ...(this.hasLostOne ? codeTrees(site.settings) : []),
    ])
    this.sites.clear()
    this.hasLostOne = false
    return [...own, ...ofWorkers.flatMap((paths) => paths ?? [])]
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => this.ask(worker, null)))
  }

  /** Undefined if the worker ends instead of answering. */
  private ask(worker: Worker, question: WorkerQuestion | null): Promise<WatchedPath[] | undefined> {
    return new Promise((resolve) => {
      const ended = (): void => {
        this.noteLoss()
        resolve(undefined)
      }
      worker.once('exit', ended).once('error', ended)
      worker.once('message', (paths: WatchedPath[]) => {
        worker.off('exit', ended).off('error', ended)
        resolve(paths)
      })
      worker.postMessage(question)
    })
  }
}
