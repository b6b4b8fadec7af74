import { getHeapStatistics } from 'node:v8'
import { parentPort, workerData } from 'node:worker_threads'
import { Engine } from '../environment/engine.ts'
import { CompileError } from '../errors/compile-error.ts'
import type { WorkerReply, WorkerSetup } from './task.ts'
import { fleetTasks } from './tasks.ts'

/** A worker's whole life: it answers each item in order, until it is sent null. */
export function serveFleet(): Promise<void> {
  const { task: name, setup, retireAtBytes }: WorkerSetup<never> = workerData
  const task = fleetTasks().find((known) => known.name === name)
  const port = parentPort
  if (!task || !port) throw new Error(`No worker can run the task ${name}`)
  const engines: Engine[] = []
  let work: ((item: never) => unknown) | undefined
  const answer = (item: never): WorkerReply<unknown> => {
    try {
      work ??= task.start(setup, (settings) => {
        const engine = new Engine(settings)
        engines.push(engine)
        return engine
      })
      return { result: work(item) }
    } catch (error) {
      return { problem: CompileError.from(error).toJSON() }
    }
  }
  return new Promise((resolve) => {
    port.on('message', (message: { item: never } | null) => {
      if (message) {
        const reply = answer(message.item)
        const last = getHeapStatistics().used_heap_size > retireAtBytes
        port.postMessage({ ...reply, last })
        if (!last) return
      }
      port.removeAllListeners('message')
      for (const engine of engines) engine.flush()
      port.close()
      resolve()
    })
  })
}
