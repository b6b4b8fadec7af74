// Measures what skipping nodes saves, and what keeping records costs. It needs Linux's `taskset`, git, and no Puppet.
//   node bench/reuse.mjs [commit] [records] [watch] [--nodes N] [--rounds N]
import { execFileSync, spawn } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { parseArgs } from 'node:util'
import { duration } from './lib/chart.mjs'
import { prepareSubject, SUBJECT_FLAGS } from './lib/subject.mjs'
import { median, pupcatCommand } from './lib/timing.mjs'
import { usageOf } from './lib/usage.mjs'

/** One node in 16 has it. */
const PROFILE = 'environments/production/site-modules/profile/manifests/redis.pp'
const WATCHED_EDITS = 7

/** The example fleet in a git repository, with an empty cache and output folder beside it. */
class Trial {
  /**
   * @param {import('./lib/subject.mjs').Subject} subject
   * @param {string} repository
   * @param {string} scratch
   */
  constructor(subject, repository, scratch) {
    this.subject = subject
    this.repository = repository
    this.scratch = scratch
    this.cache = join(scratch, 'cache')
    this.compile = [...subject.fleetArgs(join(scratch, 'out'), 1), '-C', repository]
    this.diff = ['diff', '--from', 'main', '--fail-on', 'new', '--jobs', '1', '-C', repository, ...subject.flags()]
  }

  /** @param {string} title Of a resource that is added to the profile. */
  editProfile(title) {
    const path = join(this.repository, PROFILE)
    writeFileSync(path, readFileSync(path, 'utf8').replace(/}\s*$/, `  notify { '${title}': }\n}\n`))
  }

  /** What a new `facts pull` does to an idle fleet. */
  moveUptime() {
    for (const node of this.subject.nodes) {
      const path = this.subject.factsOf(node)
      const facts = JSON.parse(readFileSync(path, 'utf8'))
      facts.system_uptime = { ...facts.system_uptime, seconds: 12_345 }
      facts.memory.system.available_bytes = 67_890
      writeFileSync(path, JSON.stringify(facts))
    }
  }
}

/**
 * Milliseconds on the clock from saving an edit to the end of its answer: the median of several, after a first one.
 * @param {Trial} trial
 * @param {string[]} args
 */
async function timeWatched(trial, args) {
  const [command, ...words] = pupcatCommand([...args, '--watch', '--log-format', 'json'])
  const env = { ...process.env, PUPCAT_CACHE_DIR: trial.cache }
  const child = spawn(command, words, { env, stdio: ['ignore', 'ignore', 'pipe'] })
  const times = []
  let saved = 0
  for await (const line of createInterface(child.stderr)) {
    if (!JSON.parse(line).watching) continue
    times.push(performance.now() - saved)
    if (times.length === 2 + WATCHED_EDITS) child.kill('SIGINT')
    else trial.editProfile(`${args[0]} ${times.length}`)
    saved = performance.now()
  }
  if (times.length < 2 + WATCHED_EDITS) throw new Error(`pupcat ${args[0]} --watch ended early`)
  return median(times.slice(2))
}

/** @typedef {{ ms: number, megabytes?: number }} Cost */

/** @type {(args: string[], cache: string) => Promise<Cost>} */
async function costOf(args, cache) {
  const { processorMs, peakMegabytes } = await usageOf(args, cache, { core: 0 })
  return { ms: processorMs, megabytes: peakMegabytes }
}

/**
 * Each gives some runs by name. The others are compared with the first.
 * @type {Record<string, (trial: Trial) => Promise<Record<string, Cost>>>}
 */
const MEASURES = {
  async commit(trial) {
    const { compile, diff, cache } = trial
    const first = await costOf(compile, cache)
    const same = await costOf(compile, cache)
    trial.editProfile('edited')
    const diffed = await costOf(diff, cache)
    trial.editProfile('edited again')
    const edited = await costOf(compile, cache)
    trial.moveUptime()
    return {
      'compile --all from nothing': first,
      'again, with no change': same,
      'after the edit': edited,
      'after new facts': await costOf(compile, cache),
      'diff --from main after the edit': diffed,
    }
  },

  /** The two run at once on one core, so that they meet the same host. */
  async records({ subject, scratch, compile, cache }) {
    const bare = [...subject.fleetArgs(join(scratch, 'bare'), 1), '--no-reuse']
    const [without, kept] = await Promise.all([costOf(bare, `${cache}-bare`), costOf(compile, cache)])
    return { 'a first run with --no-reuse': without, 'a first run that keeps records': kept }
  },

  async watch(trial) {
    const compile = { ms: await timeWatched(trial, trial.compile) }
    return { 'compile --all --watch': compile, 'diff --watch': { ms: await timeWatched(trial, trial.diff) } }
  },
}

/**
 * @param {(trial: Trial) => Promise<Record<string, Cost>>} measure
 * @param {Parameters<typeof prepareSubject>[0]} flags
 */
async function round(measure, flags) {
  const scratch = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
  try {
    const repository = join(scratch, 'repository')
    const subject = await prepareSubject(flags, repository)
    const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com']
    for (const args of ['init -q -b main', 'add --all', 'commit -q -m fleet'])
      execFileSync('git', [...identity, ...args.split(' ')], { cwd: repository })
    return await measure(new Trial(subject, repository, scratch))
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

const { nodes, basemodulepath } = SUBJECT_FLAGS
const { values: flags, positionals } = parseArgs({
  options: { nodes, basemodulepath, rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
})
console.log(`Node ${process.version}, ${flags.nodes} nodes, the median of ${flags.rounds} rounds`)
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
  const measure = MEASURES[name]
  if (!measure) throw new Error(`There is no measure '${name}'. Choose from: ${Object.keys(MEASURES).join(', ')}`)
  /** @type {[string, Cost][][]} */
  const rounds = []
  while (rounds.length < Number(flags.rounds)) rounds.push(Object.entries(await round(measure, flags)))
  for (const [at, [run]] of (rounds[0] ?? []).entries()) {
    const costs = rounds.flatMap((runs) => runs[at]?.[1] ?? [])
    const share = median(rounds.map((runs) => (runs[at]?.[1].ms ?? Number.NaN) / (runs[0]?.[1].ms ?? Number.NaN)))
    const ratio = share < 1 ? `${(1 / share).toFixed(1)} times less` : `${share.toFixed(3)} times as much`
    const peak = Math.round(median(costs.flatMap(({ megabytes }) => megabytes ?? [])))
    const parts = [duration(median(costs.map(({ ms }) => ms))), at > 0 && ratio, peak && `${peak} MB at the peak`]
    console.log(`${run}: ${parts.filter(Boolean).join(', ')}`)
  }
}
