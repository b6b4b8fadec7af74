import { execFile } from 'node:child_process'
import { mkdirSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { pupcatCommand } from './timing.mjs'

const REPORTER = fileURLToPath(new URL('./report-usage.cjs', import.meta.url))

/**
 * What a whole run of pupcat takes, in all its threads and the programs that it runs. It must succeed.
 * @param {string[]} args
 * @param {string} cache
 * @param {import('./timing.mjs').RunOptions} options
 */
export async function usageOf(args, cache, options = {}) {
  const report = `${cache}-usage.json`
  mkdirSync(dirname(report), { recursive: true })
  const [command, ...words] = pupcatCommand(args, { ...options, nodeFlags: ['--require', REPORTER] })
  const env = { ...process.env, PUPCAT_CACHE_DIR: cache, USAGE_FILE: report }
  await promisify(execFile)(command, words, { env, maxBuffer: 2 ** 30 })
  /** @type {NodeJS.ResourceUsage & { childrenMs: number }} */
  const { userCPUTime, systemCPUTime, maxRSS, childrenMs } = JSON.parse(readFileSync(report, 'utf8'))
  return { processorMs: (userCPUTime + systemCPUTime) / 1000 + childrenMs, peakMegabytes: maxRSS / 1024 }
}
