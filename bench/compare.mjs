// Times pupcat beside Puppet. It needs Linux's `taskset`. docs/performance.md has the method and the flags.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { chartOf, duration } from './lib/chart.mjs'
import { requireQuietFacter } from './lib/puppet.mjs'
import { raceFleet, raceOneNode, raceSite } from './lib/races.mjs'
import { prepareSubject, SUBJECT_FLAGS } from './lib/subject.mjs'
import { BIN } from './lib/timing.mjs'

const { values: flags } = parseArgs({
  options: { ...SUBJECT_FLAGS, chart: { type: 'string' }, 'server-warm-up': { type: 'string', default: '160' } },
})

/** A build ships a code cache only for the Node that made it, which a run from an empty cache is slower without. */
function describeNode() {
  const hasCodeCache = readdirSync(dirname(BIN)).some((file) => file.includes(`.${process.version}-`))
  return `Node ${process.version}, ${hasCodeCache ? 'with' : 'without'} the code cache that \`pnpm build\` makes for it`
}

/** @param {import('./lib/races.mjs').Race} race */
function describeRace({ title, times }) {
  const { pupcat, ...peers } = times
  const sides = Object.entries(times).map(([name, ms]) => `${name} ${duration(ms)}`)
  return `${title}: ${sides.join(', ')}: ${(Math.min(...Object.values(peers)) / pupcat).toFixed(1)} times as fast`
}

const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
try {
  requireQuietFacter()
  console.log(describeNode())
  const subject = await prepareSubject(flags, work)
  const races = flags.repo
    ? [await raceSite(subject, work), ...raceOneNode(subject, work)]
    : [...raceOneNode(subject, work), await raceFleet(subject, work, Number(flags['server-warm-up']))]
  for (const race of races) console.log(describeRace(race))
  if (flags.chart) writeFileSync(flags.chart, chartOf(races))
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
} finally {
  rmSync(work, { recursive: true, force: true })
}
