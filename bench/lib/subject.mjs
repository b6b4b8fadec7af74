// What is measured: an environment and its nodes, as every compiler is told of them.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { layExampleFleet } from './example-fleet.mjs'
import { debianModules } from './modules.mjs'

export const SUBJECT_FLAGS = {
  repo: { type: 'string' },
  'facts-dir': { type: 'string' },
  basemodulepath: { type: 'string' },
  compat: { type: 'string' },
  nodes: { type: 'string', default: '480' },
}

export class Subject {
  constructor({ environmentpath, basemodulepath, compat, factsFolder, nodes }) {
    this.settings = { environmentpath, basemodulepath, compat }
    this.factsFolder = factsFolder
    this.nodes = nodes
  }

  factsOf(node) {
    return join(this.factsFolder, `${node}.json`)
  }

  /** The arguments that compile all its nodes to `out`. */
  fleetArgs(out, jobs) {
    return ['compile', '--all', '--jobs', String(jobs), '--facts-dir', this.factsFolder, '--out', out, ...this.flags()]
  }

  flags(node) {
    const all = { ...this.settings, ...(node && { node, facts: this.factsOf(node) }) }
    return Object.entries(all).flatMap(([name, value]) => (value ? [`--${name}`, value] : []))
  }
}

export async function prepareSubject(flags, work) {
  const environmentpath = join(work, 'environments')
  if (!flags.repo) {
    const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'pupcat-bench')
    const basemodulepath = flags.basemodulepath ?? debianModules(cache)
    const nodes = await layExampleFleet(work, Number(flags.nodes))
    return new Subject({ environmentpath, basemodulepath, compat: '7', factsFolder: join(work, 'facts'), nodes })
  }
  mkdirSync(environmentpath)
  symlinkSync(resolve(flags.repo), join(environmentpath, 'production'))
  const factsFolder = resolve(flags['facts-dir'] ?? join(flags.repo, 'facts'))
  const nodes = readdirSync(factsFolder).flatMap((file) =>
    file.endsWith('.json') ? file.slice(0, -'.json'.length) : [],
  )
  if (nodes.length === 0) throw new Error(`${factsFolder} holds no NODE.json file of facts`)
  const { basemodulepath, compat = '8' } = flags
  return new Subject({ environmentpath, basemodulepath, compat, factsFolder, nodes })
}
