import { getHeapStatistics } from 'node:v8'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { CompileError, TIMED_OUT, TimeLimit } from '@pupcat/compiler'
import { Site } from '@pupcat/site'
import type { FleetTask } from './task.ts'
import { OUT_OF_TIME, type WorkerReply, type WorkerSetup } from './task.ts'

/** Items share a timer only during this first fraction of the time limit, so each still gets nearly all of it. */
const PART_TO_START_IN = 0.1

type Message = { readonly item: never } | null

/** A worker's whole life: it answers each item in order, until it is sent null. */
export function serveTasks(tasks: readonly FleetTask<never, never, unknown>[]): Promise<void> {
  const { task: name, setup, retireAtBytes, seconds, sharesClock }: WorkerSetup<never> = workerData
  const task = tasks.find((known) => known.name === name)
  const port = parentPort
  if (!task || !port) throw new Error(`No worker can run the task ${name}`)
  const timeLimit = new TimeLimit(seconds)
  const sites: Site[] = []
  let work: ((item: never) => unknown) | undefined
  const answer = (item: never): WorkerReply<unknown> => {
    try {
      work ??= task.start(setup, (settings) => {
        const site = new Site(settings, timeLimit)
        sites.push(site)
        return site
      })
      return { result: work(item) }
    } catch (error) {
      return { problem: CompileError.from(error).toJSON() }
    }
  }

  /** False when the worker is to leave. */
  const serve = (message: Message): boolean => {
    if (!message) return false
    const reply = answer(message.item)
    const last = getHeapStatistics().used_heap_size > retireAtBytes
    port.postMessage({ ...reply, last })
    return !last
  }

  const serveWhileWaiting = (first: Message): boolean => {
    const lastStart = performance.now() + seconds * 1000 * PART_TO_START_IN
    for (let message = first; serve(message); ) {
      const next = performance.now() < lastStart ? receiveMessageOnPort(port) : undefined
      if (!next) return true
      message = next.message
    }
    return false
  }

  return new Promise((resolve) => {
    port.on('message', (message: Message) => {
      const stays = sharesClock ? timeLimit.run(() => serveWhileWaiting(message)) : serve(message)
      if (stays === true) return
      if (stays === TIMED_OUT) port.postMessage(OUT_OF_TIME)
      port.removeAllListeners('message')
      for (const site of sites) site.flush()
      port.close()
      resolve()
    })
  })
}
