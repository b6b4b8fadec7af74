// Compares builds on the fleet, to about 1% on a noisy host. It needs no Puppet, and does not run on Windows.
//   node bench/builds.mjs OLD_DIST dist [--rounds N]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { duration } from './lib/chart.mjs'
import { prepareSubject, SUBJECT_FLAGS } from './lib/subject.mjs'
import { mean } from './lib/timing.mjs'

/** Short beside the host's changes of speed, and long beside a refill of the processor's caches. */
const TURN_MS = 80

/** A whole `compile --all` from an empty cache, which runs only during its turns. */
class PausedRun {
  ms = 0
  status = undefined

  constructor(build, subject, work) {
    this.child = spawn(process.execPath, [resolve(build, 'bin.cjs'), ...subject.fleetArgs(join(work, 'out'), 1)], {
      env: { ...process.env, PUPCAT_CACHE_DIR: join(work, 'cache') },
      stdio: 'ignore',
    })
    this.child.kill('SIGSTOP')
    this.exited = once(this.child, 'exit').then(([status, signal]) => {
      this.status = status ?? signal
    })
  }

  async takeTurn() {
    const started = performance.now()
    this.child.kill('SIGCONT')
    await Promise.race([this.exited, setTimeout(TURN_MS)])
    this.child.kill('SIGSTOP')
    this.ms += performance.now() - started
  }
}

async function timeInTurns(builds, subject, work) {
  const runs = builds.map((build, index) => new PausedRun(build, subject, join(work, String(index))))
  while (runs.some(({ status }) => status === undefined)) {
    for (const run of runs) if (run.status === undefined) await run.takeTurn()
  }
  const failed = runs.findIndex(({ status }) => status !== 0)
  if (failed >= 0) throw new Error(`${builds[failed]} ended with ${runs[failed].status}`)
  rmSync(work, { recursive: true })
  return runs.map(({ ms }) => ms)
}

const { values: flags, positionals: builds } = parseArgs({
  options: { ...SUBJECT_FLAGS, rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
})
if (builds.length < 2) throw new Error('Give the folders of two or more builds')
const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
try {
  const subject = await prepareSubject(flags, work)
  const rounds = []
  while (rounds.length < Number(flags.rounds)) rounds.push(await timeInTurns(builds, subject, join(work, 'runs')))
  for (const [index, build] of builds.entries()) {
    const shares = rounds.map((times) => (times[index] / times[0]).toFixed(3)).join(', ')
    console.log(`${build}: ${duration(mean(rounds.map((times) => times[index])))}; against the first: ${shares}`)
  }
} finally {
  rmSync(work, { recursive: true, force: true })
}
