import { readdirSync } from 'node:fs'
import { constants, getPriority, setPriority } from 'node:os'

/** About a tenth of a worker's share of a core that both want, so that none of them starves. */
const NICER_BY = 10

/** The threads that exist beside the main one. Only Linux lists them, and lets each have its own priority. */
export function helperThreads(): number[] {
  try {
    const threads = readdirSync('/proc/self/task').map(Number)
    // A /proc from another namespace has numbers that mean other processes here.
    return threads.includes(process.pid) ? threads.filter((thread) => thread !== process.pid) : []
  } catch {
    return []
  }
}

/** It cannot be undone. Threads that the main one starts later keep the usual priority. */
export function lowerPriority(threads: readonly number[]): void {
  for (const thread of threads) {
    try {
      setPriority(thread, Math.min(getPriority(thread) + NICER_BY, constants.priority.PRIORITY_LOW))
    } catch {
      // A sandbox may refuse, which costs only time.
    }
  }
}
