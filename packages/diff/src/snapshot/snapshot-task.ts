import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { detach, viewOfCatalog } from '@pupcat/catalog'
import type { Outcome } from '@pupcat/compiler'
import { FIXED_SEED, FIXED_TIME, readUserFile, writeAtomically } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { FleetTask } from '@pupcat/fleet'
import { digest } from '@pupcat/loader'
import type { NamedNode, Product, Settings, Site, SnapshotFilter } from '@pupcat/site'
import { compareSnapshots } from './compare.ts'
import { readSnapshot } from './parse.ts'
import type { Snapshot } from './snapshot.ts'
import { takeSnapshot } from './take-snapshot.ts'

export const SNAPSHOT_EXTENSION = '.snap'

interface Setup {
  readonly settings: Settings
  readonly directory: string
  readonly filter: SnapshotFilter
  readonly update: boolean
}

export interface SnapshotVerdict {
  readonly status: 'unchanged' | 'changed' | 'added'
  readonly diff?: readonly string[]
}

/** What a record keeps of a snapshot. */
interface Taken {
  readonly digest: string
  /** Its text depends on whether these paths exist. */
  readonly probes: readonly (readonly [path: string, exists: boolean])[]
}

export const snapshotTask: FleetTask<Setup, NamedNode, Outcome<SnapshotVerdict>> = {
  name: 'snapshot',
  start({ settings, directory, filter, update }, open) {
    const site = open(settings)
    return (options) => {
      const probes = new Map<string, boolean>()
      const exists = (path: string): boolean => probes.set(path, existsSync(path)).get(path) === true
      const outcome = site.evaluate(withFixedClock(options), ({ catalog, compiler }) =>
        takeSnapshot(detach(viewOfCatalog(catalog)), filter, compiler, exists),
      )
      if (outcome.problem) return outcome
      const text = String(outcome.value)
      site.records.attach(takenWith(filter), () => ({ digest: digest('sha256', text), probes: [...probes] }))
      const path = snapshotPath(site, directory, options.node)
      const comparison = compareWithFile(outcome.value, text, path, update)
      if (update && comparison.status !== 'unchanged') writeAtomically(path, text)
      return { ...outcome, value: comparison }
    }
  },
  recall({ settings, directory, filter }, open) {
    const site = open(settings)
    const product = takenWith(filter)
    return (options) => {
      for (const recalled of site.recall(withFixedClock(options))) {
        const { news, problem } = recalled
        if (problem) return { ...news, problem }
        const taken = recalled.product(product)
        if (taken && isStored(taken, site, directory, options.node)) return { ...news, value: { status: 'unchanged' } }
      }
      return undefined
    }
  },
  failed: ({ node }, problem) => ({ node, logs: [], problem }),
}

function withFixedClock(options: NamedNode): NamedNode {
  const { now = new Date(FIXED_TIME), seed = FIXED_SEED } = options
  return { ...options, now, seed }
}

function takenWith(filter: SnapshotFilter): Product<Taken> {
  return { name: `snapshot ${JSON.stringify(filter)}` }
}

function snapshotPath(site: Site, directory: string, node: string): string {
  return site.compiler.confined(join(directory, node + SNAPSHOT_EXTENSION))
}

/** Whether the node's file holds just what was taken. Any fault is left to its compile. */
function isStored(taken: Taken, site: Site, directory: string, node: string): boolean {
  try {
    const { text } = readUserFile(snapshotPath(site, directory, node), 'the snapshot', 'BAD_DATA')
    return digest('sha256', text) === taken.digest && taken.probes.every(([path, was]) => existsSync(path) === was)
  } catch {
    return false
  }
}

function compareWithFile(snapshot: Snapshot, text: string, path: string, update: boolean): SnapshotVerdict {
  if (!existsSync(path)) return { status: 'added' }
  const stored = readUserFile(path, 'the snapshot', 'BAD_DATA')
  if (stored.text === text) return { status: 'unchanged' }
  try {
    const diff = compareSnapshots(readSnapshot(stored), snapshot)
    return diff.length > 0 ? { status: 'changed', diff } : { status: 'unchanged' }
  } catch (error) {
    if (update && error instanceof PuppetError) return { status: 'changed' }
    throw error
  }
}
