import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const BIN = fileURLToPath(new URL('../../dist/bin.cjs', import.meta.url))

/** @typedef {[program: string, ...args: string[]]} Command */

/**
 * @typedef {object} RunOptions
 * @property {string} [bin] Another build's command.
 * @property {string[]} [nodeFlags] Flags for Node itself.
 * @property {number} [core] The one core that it may use.
 */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

/**
 * Milliseconds on the clock that a whole process takes. It must succeed.
 * @param {Command} command
 * @param {Record<string, string>} env
 */
export function timeProcess([program, ...args], env = {}) {
  const started = performance.now()
  const { status, error, stderr } = spawnSync(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 30,
  })
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.toString().slice(-2000)}`)
  return performance.now() - started
}

/**
 * Holds a command and all its threads to one core. It needs Linux's `taskset`.
 * @param {number} core
 * @param {Command} command
 * @returns {Command}
 */
export const onCore = (core, command) => ['taskset', '--cpu-list', String(core), ...command]

/**
 * pupcat, under the Node that runs the benchmark.
 * @param {string[]} args
 * @param {RunOptions} options
 */
export function pupcatCommand(args, { bin = BIN, nodeFlags = [], core } = {}) {
  /** @type {Command} */
  const command = [process.execPath, ...nodeFlags, bin, ...args]
  return core === undefined ? command : onCore(core, command)
}

/**
 * @param {string[]} args
 * @param {string} cache
 * @param {RunOptions} [options]
 */
export function timePupcat(args, cache, options) {
  return timeProcess(pupcatCommand(args, options), { PUPCAT_CACHE_DIR: cache })
}
