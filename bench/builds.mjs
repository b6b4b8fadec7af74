// Compares builds on one node and on the fleet, to about 0.5% on a noisy host. It needs Linux's `taskset`, and no Puppet.
//   node bench/builds.mjs OLD_DIST dist [--rounds N]
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { prepareSubject, SUBJECT_FLAGS } from './lib/subject.mjs'
import { median } from './lib/timing.mjs'
import { usageOf } from './lib/usage.mjs'

/** A run of one node is short, so a round has many. */
const NODE_RUNS_A_ROUND = 15

/**
 * Runs all builds at once on one core, so that they see the same host. Gives the processor time of each, as a share of
 * the first's.
 * @param {string[]} builds
 * @param {(folder: string) => string[]} argsFor Takes the build's own folder in `work`, which also holds its cache.
 * @param {string} work
 */
async function sharesOfFirst(builds, argsFor, work) {
  // Whichever starts first takes a little longer.
  const first = Math.floor(Math.random() * builds.length)
  const entries = [...builds.entries()]
  const runs = []
  for (const [index, build] of [...entries.slice(first), ...entries.slice(0, first)]) {
    const folder = join(work, String(index))
    runs[index] = usageOf(argsFor(folder), join(folder, 'cache'), { bin: resolve(build, 'bin.cjs'), core: 0 })
  }
  const times = (await Promise.all(runs)).map(({ processorMs }) => processorMs)
  const [base = Number.NaN] = times
  return times.map((time) => time / base)
}

/**
 * The fleet finds a cache that one node has filled.
 * @param {string[]} builds
 * @param {import('./lib/subject.mjs').Subject} subject
 * @param {string} work
 */
async function round(builds, subject, work) {
  const oneNode = () => sharesOfFirst(builds, () => ['compile', ...subject.firstNodeFlags()], work)
  await oneNode()
  /** @type {number[][]} */
  const nodeRuns = []
  while (nodeRuns.length < NODE_RUNS_A_ROUND) nodeRuns.push(await oneNode())
  const fleet = await sharesOfFirst(builds, (folder) => subject.fleetArgs(join(folder, 'out'), 1), work)
  rmSync(work, { recursive: true })
  return { node: builds.map((_, index) => median(nodeRuns.flatMap((shares) => shares[index] ?? []))), fleet }
}

const { values: flags, positionals: builds } = parseArgs({
  options: { ...SUBJECT_FLAGS, rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
})
if (builds.length < 2) throw new Error('Give the folders of two or more builds')
const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
try {
  const subject = await prepareSubject(flags, work)
  console.log(`Node ${process.version}`)
  /** @type {Record<'node' | 'fleet', number[]>[]} */
  const rounds = []
  while (rounds.length < Number(flags.rounds)) rounds.push(await round(builds, subject, join(work, 'runs')))
  for (let index = 1; index < builds.length; index++) {
    /** @param {'node' | 'fleet'} measure */
    const shares = (measure) => rounds.map((results) => results[measure][index]?.toFixed(3)).join(', ')
    console.log(`${builds[index]} against ${builds[0]}: one node ${shares('node')}; the fleet ${shares('fleet')}`)
  }
} finally {
  rmSync(work, { recursive: true, force: true })
}
