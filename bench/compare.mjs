// Times pupcat beside Puppet. docs/performance.md has the method and the flags.
import { deepStrictEqual } from 'node:assert'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chartOf, duration } from './lib/chart.mjs'
import { KINDS_OF_NODE } from './lib/example-fleet.mjs'
import { compileWarm, requireQuietFacter, timeColdPuppet } from './lib/puppet.mjs'
import { compileOnServer, hasPuppetServer } from './lib/puppetserver.mjs'
import { prepareSubject, SUBJECT_FLAGS } from './lib/subject.mjs'
import { mean, median, timePupcat } from './lib/timing.mjs'

const RUNS = 5

const { values: flags } = parseArgs({
  options: { ...SUBJECT_FLAGS, chart: { type: 'string' }, 'server-warm-up': { type: 'string', default: '160' } },
})

function oneNode(subject, work) {
  const [node] = subject.nodes
  const args = ['compile', ...subject.flags(node)]
  timePupcat(args, join(work, 'cache'))
  const runs = Array.from({ length: RUNS }, (_, run) => ({
    puppet: timeColdPuppet(subject, node),
    filled: timePupcat(args, join(work, 'cache')),
    empty: timePupcat(args, join(work, `empty${run}`)),
  }))
  const [Puppet, filled, empty] = ['puppet', 'filled', 'empty'].map((name) => median(runs.map((run) => run[name])))
  return [
    { title: 'One node, whole process, cache filled', times: { Puppet, pupcat: filled } },
    { title: 'One node, whole process, cache empty', times: { Puppet, pupcat: empty } },
  ]
}

/** `count` nodes, from the start again when there are too few. */
const take = (nodes, count) => Array.from({ length: count }, (_, index) => nodes[index % nodes.length])

async function fleet(subject, work) {
  const out = join(work, 'out')
  const pupcat = timePupcat(subject.fleetArgs(out, 1), join(work, 'cache')) / subject.nodes.length
  const measured = compileWarm(subject, take(subject.nodes, 2 * KINDS_OF_NODE)).slice(KINDS_OF_NODE)
  for (const { node, catalog } of measured) {
    const ours = JSON.parse(readFileSync(join(out, `${node}.json`), 'utf8'))
    deepStrictEqual(comparable(ours), comparable(catalog), `The catalogs of ${node} differ`)
  }
  const times = { Puppet: mean(measured.map(({ milliseconds }) => milliseconds)) }
  const warmUp = Number(flags['server-warm-up'])
  if (warmUp > 0 && hasPuppetServer()) {
    const all = await compileOnServer(subject, take(subject.nodes, warmUp + 2 * KINDS_OF_NODE), join(work, 'server'))
    times['Puppet Server'] = mean(all.slice(warmUp))
  }
  return { title: `A node of a fleet of ${subject.nodes.length}, one at a time`, times: { ...times, pupcat } }
}

function comparable({ resources, edges, classes, tags }) {
  return {
    resources: resources.map((resource) => ({ ...resource, tags: resource.tags.toSorted() })),
    edges: edges.map(({ source, target }) => `${source} -> ${target}`).sort(),
    classes,
    tags: tags.toSorted(),
  }
}

const work = mkdtempSync(join(tmpdir(), 'pupcat-bench-'))
try {
  requireQuietFacter()
  const subject = await prepareSubject(flags, work)
  const races = [...oneNode(subject, work), await fleet(subject, work)]
  for (const { title, times } of races) {
    const { pupcat, ...peers } = times
    const sides = Object.entries(times).map(([name, ms]) => `${name} ${duration(ms)}`)
    console.log(
      `${title}: ${sides.join(', ')}: ${(Math.min(...Object.values(peers)) / pupcat).toFixed(1)} times as fast`,
    )
  }
  if (flags.chart) writeFileSync(flags.chart, chartOf(races))
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
} finally {
  rmSync(work, { recursive: true, force: true })
}
