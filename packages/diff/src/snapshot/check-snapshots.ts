import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import {
  CompileError,
  checkOptions,
  confined,
  readUserFile,
  removeUnfinishedWrites,
  withCompileErrors,
} from '@pupcat/compiler'
import type { FleetOptions } from '@pupcat/fleet'
import { type RunOptions, runFleet } from '@pupcat/fleet'
import { type NodeList, type SnapshotFilter, selectNodes, snapshotFilterShape, type Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { SNAPSHOT_HEADING } from './snapshot.ts'
import { SNAPSHOT_EXTENSION, snapshotTask } from './snapshot-task.ts'

export interface SnapshotOptions extends SnapshotFilter, Omit<FleetOptions, 'out'> {
  /** Holds `NODE.snap` for each node. The default is `snapshots` in the repository. */
  readonly directory?: string | undefined
  /** Writes the snapshots that are changed or missing, and deletes the obsolete ones. */
  readonly update?: boolean | undefined
  /** The nodes are not the whole fleet, so no other node's snapshot is obsolete. */
  readonly partial?: boolean | undefined
}

export interface SnapshotOutcome {
  readonly node: string
  /** `added`: the node has no snapshot. `removed`: the snapshot has no node. `written`: `update` put it right. */
  readonly status: 'unchanged' | 'changed' | 'added' | 'removed' | 'written' | 'failed'
  /** For `written`, what the status would have been. */
  readonly was?: 'changed' | 'added' | 'removed' | undefined
  /** The resources that changed, as lines that start with a space, `-` or `+`. */
  readonly diff?: readonly string[] | undefined
  readonly problem?: CompileError | undefined
}

/** Compares each node with its stored snapshot. Without `nodes`, there is one for each file of the facts folder. */
export async function* checkSnapshots(
  workspace: Workspace,
  nodes?: NodeList,
  options: SnapshotOptions = {},
): AsyncGenerator<SnapshotOutcome> {
  const { site } = workspace
  const { update = false, shard } = options
  const { setup, items, obsolete } = withCompileErrors(() => {
    checkSnapshotOptions(options)
    const { config } = site
    const { root } = site.settings
    const directory = confined(
      resolve(options.directory ?? config?.snapshotDirectory ?? join(root, 'snapshots')),
      root,
      [],
    )
    const fleet = selectNodes(workspace.site, nodes)
    const items = selectNodes(workspace.site, fleet, shard)
    if (update) mkdirSync(directory, { recursive: true })
    const names = new Set(fleet.map(({ node }) => node))
    // Only one shard reports the obsolete snapshots, or a merged report would list each several times.
    const obsolete = options.partial || (shard && shard.index > 1) ? [] : obsoleteSnapshots(directory, names)
    const filter = {
      only: options.only ?? config?.data.snapshot?.only,
      except: options.except ?? config?.data.snapshot?.except,
    }
    return { setup: { settings: site.settings, directory, filter, update }, items, obsolete }
  })
  const settled = (node: string, status: 'changed' | 'added' | 'removed'): SnapshotOutcome =>
    update ? { node, status: 'written', was: status } : { node, status }

  const run: RunOptions = {
    sites: [site],
    jobs: options.jobs,
    signals: [workspace.signal, options.signal],
    reuse: options.reuse ?? true,
    keeper: workspace.keeper,
  }
  if (!update) workspace.keeper?.watch({ path: setup.directory, scope: 'tree', endings: [SNAPSHOT_EXTENSION] })
  try {
    for await (const outcome of runFleet(snapshotTask, setup, items, run)) {
      const { node, value, problem } = outcome
      workspace.announce(outcome)
      if (problem) yield { node, status: 'failed', problem: new CompileError(problem, outcome) }
      else if (value.status === 'unchanged') yield { node, status: 'unchanged' }
      else yield { ...value, ...settled(node, value.status) }
    }
  } finally {
    if (update) withCompileErrors(() => removeUnfinishedWrites(setup.directory))
  }
  for (const node of obsolete) {
    if (update) withCompileErrors(() => rmSync(join(setup.directory, node + SNAPSHOT_EXTENSION)))
    yield settled(node, 'removed')
  }
}

/** Other tools use the same extension, so only a file that starts as ours do is ever deleted. */
function obsoleteSnapshots(directory: string, nodes: ReadonlySet<string>): string[] {
  const isOurs = (name: string): boolean =>
    readUserFile(join(directory, name), 'the snapshot', 'BAD_DATA').text.startsWith(SNAPSHOT_HEADING)
  const entries = existsSync(directory) ? readdirSync(directory, { withFileTypes: true }) : []
  return entries
    .filter((entry) => entry.isFile() && entry.name.endsWith(SNAPSHOT_EXTENSION))
    .map(({ name }) => name.slice(0, -SNAPSHOT_EXTENSION.length))
    .filter((node) => !nodes.has(node) && isOurs(node + SNAPSHOT_EXTENSION))
    .sort()
}

function checkSnapshotOptions(options: SnapshotOptions): void {
  const schema = z.strictObject({
    ...snapshotFilterShape(),
    directory: z.optional(z.string().check(z.minLength(1))),
    update: z.optional(z.boolean()),
    reuse: z.optional(z.boolean()),
    partial: z.optional(z.boolean()),
    jobs: z.optional(z.int().check(z.minimum(1))),
    shard: z.optional(z.unknown()),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  })
  checkOptions(schema, options, 'checkSnapshots()')
}
