// What is measured: an environment and its nodes, as every compiler is told of them.
import { copyFileSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { layExampleFleet } from './example-fleet.mjs'
import { debianModules } from './modules.mjs'

export const SUBJECT_FLAGS = /** @type {const} */ ({
  repo: { type: 'string' },
  'facts-dir': { type: 'string' },
  basemodulepath: { type: 'string' },
  compat: { type: 'string' },
  nodes: { type: 'string', default: '480' },
})

/** @typedef {{ environmentpath: string, basemodulepath?: string, compat: string }} Settings */

export class Subject {
  /**
   * @param {Settings} settings
   * @param {string} factsFolder A scratch folder, with a NODE.json for each node.
   * @param {string[]} nodes
   */
  constructor(settings, factsFolder, nodes) {
    this.settings = settings
    this.factsFolder = factsFolder
    this.nodes = nodes
  }

  /** @param {string} node */
  factsOf(node) {
    return join(this.factsFolder, `${node}.json`)
  }

  /**
   * `count` nodes, from the start again when there are too few.
   * @param {number} count
   */
  take(count) {
    return Array.from({ length: Math.ceil(count / this.nodes.length) }, () => this.nodes)
      .flat()
      .slice(0, count)
  }

  /** @param {string[]} nodes */
  drop(nodes) {
    for (const node of nodes) rmSync(this.factsOf(node))
    this.nodes = this.nodes.filter((node) => !nodes.includes(node))
    if (this.nodes.length === 0) throw new Error('No node is left to measure')
  }

  /**
   * The arguments that compile all its nodes to `out`.
   * @param {string} out
   * @param {number} jobs
   */
  fleetArgs(out, jobs) {
    return ['compile', '--all', '--jobs', String(jobs), '--facts-dir', this.factsFolder, '--out', out, ...this.flags()]
  }

  flags() {
    return Object.entries(this.settings).flatMap(([name, value]) => (value ? [`--${name}`, value] : []))
  }

  firstNodeFlags() {
    return [...this.flags(), ...this.take(1).flatMap((node) => ['--node', node, '--facts', this.factsOf(node)])]
  }
}

/**
 * Lays the subject out in `work`: the site at `--repo`, or else the example fleet.
 * @param {Partial<Record<keyof typeof SUBJECT_FLAGS, string>>} flags
 * @param {string} work
 */
export async function prepareSubject(flags, work) {
  const [environmentpath, factsFolder] = [join(work, 'environments'), join(work, 'facts')]
  if (!flags.repo) {
    const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'pupcat-bench')
    const basemodulepath = flags.basemodulepath ?? debianModules(cache)
    const nodes = await layExampleFleet(work, Number(flags.nodes))
    return new Subject({ environmentpath, basemodulepath, compat: '7' }, factsFolder, nodes)
  }
  for (const folder of [environmentpath, factsFolder]) mkdirSync(folder)
  symlinkSync(resolve(flags.repo), join(environmentpath, 'production'))
  const given = flags['facts-dir'] ?? join(flags.repo, 'facts')
  const files = readdirSync(given).filter((file) => file.endsWith('.json'))
  if (files.length === 0) throw new Error(`${given} holds no NODE.json file of facts`)
  for (const file of files) copyFileSync(join(given, file), join(factsFolder, file))
  const { basemodulepath, compat = '8' } = flags
  const nodes = files.map((file) => basename(file, '.json'))
  return new Subject({ environmentpath, basemodulepath, compat }, factsFolder, nodes)
}
