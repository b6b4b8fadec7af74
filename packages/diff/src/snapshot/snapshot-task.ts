import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { detach, viewOfCatalog } from '@pupcat/catalog'
import type { Outcome } from '@pupcat/compiler'
import { FIXED_SEED, FIXED_TIME, readUserFile, writeAtomically } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { FleetTask } from '@pupcat/fleet'
import type { NamedNode, Settings, SnapshotFilter } from '@pupcat/site'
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

export const snapshotTask: FleetTask<Setup, NamedNode, Outcome<SnapshotVerdict>> = {
  name: 'snapshot',
  start({ settings, directory, filter, update }, open) {
    const site = open(settings)
    return (options) => {
      const { now = new Date(FIXED_TIME), seed = FIXED_SEED } = options
      const outcome = site.evaluate({ ...options, now, seed }, ({ catalog, compiler }) =>
        takeSnapshot(detach(viewOfCatalog(catalog)), filter, compiler),
      )
      if (outcome.problem) return outcome
      const path = site.compiler.confined(join(directory, options.node + SNAPSHOT_EXTENSION))
      const comparison = compareWithFile(outcome.value, path, update)
      if (update && comparison.status !== 'unchanged') writeAtomically(path, String(outcome.value))
      return { ...outcome, value: comparison }
    }
  },
  failed: ({ node }, problem) => ({ node, logs: [], problem }),
}

function compareWithFile(snapshot: Snapshot, path: string, update: boolean): SnapshotVerdict {
  if (!existsSync(path)) return { status: 'added' }
  const stored = readUserFile(path, 'the snapshot', 'BAD_DATA')
  if (stored.text === String(snapshot)) return { status: 'unchanged' }
  try {
    const diff = compareSnapshots(readSnapshot(stored), snapshot)
    return diff.length > 0 ? { status: 'changed', diff } : { status: 'unchanged' }
  } catch (error) {
    if (update && error instanceof PuppetError) return { status: 'changed' }
    throw error
  }
}
