import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const BIN = fileURLToPath(new URL('../../dist/bin.cjs', import.meta.url))

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

/** Milliseconds that a whole process takes. It must succeed. */
export function timeProcess([command, ...args], env = {}) {
  const started = performance.now()
  const { status, error, stderr } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 30,
  })
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr.toString().slice(-2000)}`)
  return performance.now() - started
}

/** `node` is extra flags for Node itself. `oneCore` needs Linux's `taskset`. */
export function pupcatCommand(args, { bin = BIN, node = [], oneCore = false } = {}) {
  const held = oneCore ? ['taskset', '--cpu-list', '0'] : []
  return [...held, process.execPath, ...node, bin, ...args]
}

export function timePupcat(args, cache, options) {
  return timeProcess(pupcatCommand(args, options), { PUPCAT_CACHE_DIR: cache })
}
