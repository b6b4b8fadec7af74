import { getHeapStatistics } from 'node:v8'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { Shelf, TIMED_OUT, TimeLimit } from '@pupcat/compiler'
import { OUT_OF_TIME, type WorkerMessage, type WorkerSetup } from './task.ts'
import { type AnyTask, WorkerRun } from './worker-run.ts'

/** Items share a timer only during this first fraction of the time limit, so each still gets nearly all of it. */
const PART_TO_START_IN = 0.1

type Message = WorkerMessage<never, never>

/** A worker's whole life: it answers each message in order, until it is sent null. */
export function serveTasks(tasks: readonly AnyTask[]): Promise<void> {
  const first: WorkerSetup<never> = workerData
  const port = parentPort
  if (!port) throw new Error('Only a worker can serve tasks')
  const { seconds, retireAtBytes } = first
  const timeLimit = new TimeLimit(seconds)
  const shelf = new Shelf()
  let run = new WorkerRun(first, tasks, timeLimit, shelf)

  /** False when the worker is to leave. */
  const serve = (message: Message): boolean => {
    if (!message) return false
    if (message === 'rest') {
      run.flush()
      port.postMessage([])
    } else if (message === 'watched paths') {
      port.postMessage(run.sites.flatMap((site) => site.watchedPaths()))
    } else if ('run' in message) {
      for (const site of run.sites) site.shelve()
      run = new WorkerRun(message.run, tasks, timeLimit, shelf)
    } else return answer(message.item)
    return true
  }

  const answer = (item: never): boolean => {
    const reply = run.answer(item)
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
      const stays =
        run.setup.sharesClock && isItem(message) ? timeLimit.run(() => serveWhileWaiting(message)) : serve(message)
      if (stays === true) return
      if (stays === TIMED_OUT) port.postMessage(OUT_OF_TIME)
      port.removeAllListeners('message')
      run.flush()
      port.close()
      resolve()
    })
  })
}

function isItem(message: Message): boolean {
  return typeof message === 'object' && message !== null && 'item' in message
}
