import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { CatalogView } from '@pupcat/catalog'
import { type Base, openBase, previewFiles } from '@pupcat/check'
import type { Problem } from '@pupcat/compiler'
import { Catalog, CompileError, catalogFile, throwIfAborted } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { fleetDigest } from '@pupcat/fleet'
import { namesOfShard } from '@pupcat/site'
import { Comparison } from '../compare/compare.ts'
import { PUPPETDB_NOTE, withoutPuppetDbTraces } from '../compare/puppetdb.ts'
import type { RunOnBase } from '../effects/edited-files.ts'
import { nodeEffects } from '../effects/node-effects.ts'
import { failedNode } from '../gate/failed-node.ts'
import { DiffCollector, type DiffReport, type NodeDiff } from '../reports/diff-report.ts'
import { identityOf } from './identity.ts'
import { comparedNode } from './node-diff.ts'
import { type CatalogDiffOptions, checkCatalogDiffOptions } from './options.ts'

/** A catalog, or the path of one that is still to be read. */
type Stored = Catalog | string

/** Compares two catalogs, or two folders of `NODE.json`. Each is a path or a `Catalog`, and may be Puppet's own. */
export async function diffCatalogs(
  before: Catalog | string,
  after: Catalog | string,
  options: CatalogDiffOptions = {},
): Promise<DiffReport> {
  try {
    checkCatalogDiffOptions(options)
    const { ignore = [], tags = false, shard, failOn } = options
    const [old, now] = pair(before, after)
    const base = options.base === undefined ? undefined : openBase(options.base, undefined)
    const fleet = new Set([...old.keys(), ...now.keys()])
    const collector = new DiffCollector(options.effectsOnly)
    for (const node of shard ? namesOfShard(fleet, shard) : fleet) {
      throwIfAborted(options.signal)
      collector.add(diffNode(node, old.get(node), now.get(node), options, base))
      // Lets signal handlers run.
      await new Promise(setImmediate)
    }
    const label = (side: Stored, name: string): { label: string } => ({ label: typeof side === 'string' ? side : name })
    const context = {
      from: label(before, 'old catalog'),
      to: label(after, 'new catalog'),
      ignore,
      tags,
      failOn,
      notes: [],
    }
    return collector.report({ shard: shard ?? null, fleet: fleetDigest(fleet), context })
  } catch (error) {
    throw CompileError.from(error)
  }
}

/** Each side's catalogs, by node. */
function pair(before: Stored, after: Stored): [Map<string, Stored>, Map<string, Stored>] {
  const [old, now] = [before, after].map(listFolder)
  if (old && now) {
    if (old.size + now.size > 0) return [old, now]
    throw new PuppetError('BAD_DATA', `Neither ${before} nor ${after} holds a .json file`)
  }
  if (old || now) throw new PuppetError('BAD_CONFIG', 'Compare two catalogs or two folders, not one of each')
  const catalog = open(after)
  const name = view(catalog).problem ? '' : catalog.name
  const node = name || (typeof after === 'string' ? basename(after, '.json') : 'catalog')
  return [new Map([[node, before]]), new Map([[node, catalog]])]
}

function listFolder(side: Stored): Map<string, Stored> | undefined {
  if (side instanceof Catalog) return undefined
  if (typeof side !== 'string')
    throw new PuppetError('BAD_CONFIG', 'diffCatalogs(): each side must be a path or a Catalog')
  const stats = statSync(side, { throwIfNoEntry: false })
  if (!stats)
    throw new PuppetError('BAD_CONFIG', `There is no catalog or folder ${side}`, {
      hint: 'To compare git refs, use --from and --to.',
    })
  if (!stats.isDirectory()) return undefined
  const files = readdirSync(side).filter((file) => file.endsWith('.json') && !file.startsWith('.'))
  return new Map(files.map((file) => [basename(file, '.json'), join(side, file)]))
}

function diffNode(
  node: string,
  before: Stored | undefined,
  after: Stored | undefined,
  options: CatalogDiffOptions,
  base: Base | undefined,
): NodeDiff {
  const [old, now] = [before, after].map((side) => (side === undefined ? undefined : view(open(side))))
  if (old?.problem || now?.problem) return failedNode(node, old?.problem, now?.problem)
  if (!old?.catalog || !now?.catalog) return { node, status: old ? 'removed' : 'added' }
  const comparison = new Comparison(...withoutPuppetDbTraces(old.catalog, now.catalog), { tags: options.tags })
  const notes = old.catalog.fromPuppetDb || now.catalog.fromPuppetDb ? [PUPPETDB_NOTE] : []
  const run: RunOnBase | undefined = base && ((_, catalog, earlier) => previewFiles(catalog, undefined, base, earlier))
  const found = nodeEffects(comparison, options.ignore ?? [], undefined, run)
  return { ...comparedNode(node, found, () => identityOf(node)), notes }
}

function open(side: Stored): Catalog {
  return typeof side === 'string' ? new Catalog(() => catalogFile(side)) : side
}

function view(catalog: Catalog): { catalog?: CatalogView; problem?: Problem } {
  try {
    return { catalog: catalog.view }
  } catch (error) {
    const { place, ...problem } = CompileError.from(error).toJSON()
    // A catalog holds its Sensitive values in the clear, so no line of it is quoted.
    return { problem: { ...problem, place: place && { ...place, excerpt: undefined } } }
  }
}
