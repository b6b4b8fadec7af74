// The races between pupcat and Puppet. docs/performance.md has the method.
import { deepStrictEqual } from 'node:assert'
import { readFileSync, rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { KINDS_OF_NODE } from './example-fleet.mjs'
import { compileInOneProcess, timeColdPuppet } from './puppet.mjs'
import { compileOnServer, hasPuppetServer } from './puppetserver.mjs'
import { mean, median, timePupcat } from './timing.mjs'
import { usageOf } from './usage.mjs'

/** @import { Answer, Catalog } from './puppet.mjs' */
/** @import { Subject } from './subject.mjs' */

/** @typedef {{ title: string, times: { pupcat: number } & Record<string, number> }} Race The times are milliseconds. */

const RUNS = 5
const PUPPETS_CORE = 0
/** The two sides run at once, so that they meet the same host. */
const ourCore = () => Math.min(1, availableParallelism() - 1)

/**
 * Whole processes, by the clock.
 * @param {Subject} subject
 * @param {string} work
 * @returns {Race[]}
 */
export function raceOneNode(subject, work) {
  const args = ['compile', ...subject.firstNodeFlags()]
  timePupcat(args, join(work, 'cache'))
  const runs = Array.from({ length: RUNS }, (_, run) => ({
    puppet: timeColdPuppet(subject),
    filled: timePupcat(args, join(work, 'cache')),
    empty: timePupcat(args, join(work, `empty${run}`)),
  }))
  /** @param {'puppet' | 'filled' | 'empty'} side */
  const time = (side) => median(runs.map((run) => run[side]))
  return [
    { title: 'One node, whole process, cache filled', times: { Puppet: time('puppet'), pupcat: time('filled') } },
    { title: 'One node, whole process, cache empty', times: { Puppet: time('puppet'), pupcat: time('empty') } },
  ]
}

/**
 * A node's share of pupcat's whole process, against a node in a Puppet that has already compiled one of each kind.
 * @param {Subject} subject
 * @param {string} work
 * @param {number} serverWarmUp How many requests Puppet Server gets before the timed ones. 0 leaves it out.
 * @returns {Promise<Race>}
 */
export async function raceFleet(subject, work, serverWarmUp) {
  const out = join(work, 'out')
  const [answers, { processorMs }] = await Promise.all([
    compileInOneProcess(subject, subject.take(2 * KINDS_OF_NODE), PUPPETS_CORE),
    usageOf(subject.fleetArgs(out, 1), join(work, 'cache'), { core: ourCore() }),
  ])
  requireSameCatalogs(answers, out)
  /** @type {Record<string, number>} */
  const peers = { Puppet: mean(answers.slice(KINDS_OF_NODE).map(({ seconds }) => seconds * 1000)) }
  if (serverWarmUp > 0 && hasPuppetServer()) {
    const times = await compileOnServer(subject, subject.take(serverWarmUp + 2 * KINDS_OF_NODE), join(work, 'server'))
    peers['Puppet Server'] = mean(times.slice(serverWarmUp))
  }
  const { length } = subject.nodes
  return {
    title: `A node of a fleet of ${length}, processor time on one core`,
    times: { ...peers, pupcat: processorMs / length },
  }
}

/**
 * All nodes as CI compiles them: one process on each side, and pupcat's cache empty. If Puppet fails on some nodes, they
 * are dropped from `subject`, and the race is run again.
 * @param {Subject} subject
 * @param {string} work
 * @returns {Promise<Race>}
 */
export async function raceSite(subject, work) {
  const [out, cache] = [join(work, 'site-out'), join(work, 'site-cache')]
  for (const folder of [out, cache]) rmSync(folder, { recursive: true, force: true })
  const theirs = compileInOneProcess(subject, subject.nodes, PUPPETS_CORE)
  // Puppet has no time limit, and the first node pays for all that is read.
  const ours = usageOf([...subject.fleetArgs(out, 1), '--limit', 'seconds=600'], cache, { core: ourCore() })
  await Promise.allSettled([theirs, ours])
  const answers = await theirs
  const failures = answers.filter(({ catalog }) => !catalog)
  if (failures.length > 0) {
    for (const { node, error } of failures) console.error(`${node} is left out, as Puppet fails on it: ${error}`)
    subject.drop(failures.map(({ node }) => node))
    return raceSite(subject, work)
  }
  const { processorMs } = await ours
  requireSameCatalogs(answers, out)
  return {
    title: `All ${answers.length} nodes of the site, cache empty, processor time on one core`,
    times: { Puppet: Math.max(...answers.map((answer) => answer.total_seconds)) * 1000, pupcat: processorMs },
  }
}

/**
 * @param {Answer[]} answers
 * @param {string} out The folder of pupcat's catalogs.
 */
function requireSameCatalogs(answers, out) {
  for (const { node, catalog, error } of answers) {
    if (!catalog) throw new Error(`Puppet fails on ${node}: ${error}`)
    /** @type {Catalog} */
    const ours = JSON.parse(readFileSync(join(out, `${node}.json`), 'utf8'))
    deepStrictEqual(comparable(ours), comparable(catalog), `The catalogs of ${node} differ`)
  }
}

/** @param {Catalog} catalog */
function comparable({ resources, edges, classes, tags }) {
  return {
    resources: resources.map((resource) => ({ ...resource, tags: resource.tags.toSorted() })),
    edges: edges.map(({ source, target }) => `${source} -> ${target}`).sort(),
    classes,
    tags: tags.toSorted(),
  }
}
