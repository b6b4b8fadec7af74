import { mkdirSync, realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Compiled, Outcome } from '@pupcat/compiler'
import {
  Catalog,
  CompileError,
  catalogFile,
  checkOptions,
  compiledCatalog,
  removeUnfinishedWrites,
  toCompiled,
  withCompileErrors,
} from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import { type NamedNode, type NodeList, type Shard, type Site, selectNodes, type Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { catalogPath, compileTask } from './compile-task.ts'
import { runFleet } from './run-fleet.ts'
import type { RunOptions } from './workers/run-once.ts'

export interface FleetOptions {
  /** How many threads compile. The default is one a core, or fewer for a small fleet. */
  readonly jobs?: number | undefined
  readonly shard?: Shard | undefined
  /** A folder to write `NODE.json` to, atomically. The old file of a node that fails is removed. */
  readonly out?: string | undefined
  /**
   * Whether to keep a record of each node's inputs, and skip a node whose record holds. The default is true. With no
   * `out`, nodes are skipped only if it is given: such a node is compiled when its catalog is first read.
   */
  readonly reuse?: boolean | undefined
  readonly signal?: AbortSignal | undefined
}

export type NodeOutcome =
  | { readonly node: string; readonly catalog: Catalog; readonly error?: undefined }
  | { readonly node: string; readonly catalog?: undefined; readonly error: CompileError }

export async function* compileAll(
  workspace: Workspace,
  nodes: NodeList | undefined,
  options: FleetOptions,
): AsyncGenerator<NodeOutcome> {
  const { site } = workspace
  const { items, out } = withCompileErrors(() => {
    checkFleetOptions(options)
    const items = selectNodes(workspace.site, nodes, options.shard)
    return { items, out: options.out === undefined ? undefined : prepare(options.out, site.settings.factsDirectory) }
  })
  const run: RunOptions = {
    sites: [site],
    jobs: options.jobs,
    signals: [workspace.signal, options.signal],
    reuse: options.reuse ?? true,
    keeper: workspace.keeper,
  }
  const setup = { settings: site.settings, out, needsText: options.reuse !== true }
  const byName = new Map(items.map((item) => [item.node, item]))
  try {
    for await (const outcome of runFleet(compileTask, setup, items, run)) {
      workspace.announce(outcome)
      yield publish(outcome, out, compilingLate(site, byName.get(outcome.node)))
    }
  } finally {
    if (out !== undefined) withCompileErrors(() => removeUnfinishedWrites(out))
  }
}

function publish(outcome: Outcome<Compiled>, out: string | undefined, compile: () => Source): NodeOutcome {
  const { node, logs } = outcome
  if (outcome.problem) return { node, error: new CompileError(outcome.problem, outcome) }
  if (out === undefined && outcome.reused) return { node, catalog: new Catalog(compile, { logs }) }
  if (out === undefined) return { node, catalog: compiledCatalog(outcome.value, logs) }
  const { profile, origin } = outcome.value
  return { node, catalog: new Catalog(() => catalogFile(catalogPath(out, node)), { logs, profile, origin }) }
}

/** Gives the JSON of a node that was skipped, which it compiles at the first call. */
function compilingLate(site: Site, options: NamedNode | undefined): () => Source {
  let outcome: Outcome<Compiled> | undefined
  return () => {
    outcome ??= site.evaluate(options ?? {}, (result) => toCompiled(result))
    site.flush()
    if (outcome.problem) throw new CompileError(outcome.problem, outcome)
    return new Source(null, outcome.value.text)
  }
}

function prepare(folder: string, factsDirectory: string): string {
  const out = resolve(folder)
  mkdirSync(out, { recursive: true })
  let facts: string | undefined
  try {
    facts = realpathSync(factsDirectory)
  } catch {
    return out
  }
  if (realpathSync(out) !== facts) return out
  throw new PuppetError('BAD_CONFIG', `Catalogs cannot go to ${out}, where they would replace the facts`)
}

function checkFleetOptions(options: FleetOptions): void {
  const schema = z.strictObject({
    jobs: z.optional(z.int().check(z.minimum(1))),
    reuse: z.optional(z.boolean()),
    shard: z.optional(z.unknown()),
    out: z.optional(z.string().check(z.minLength(1))),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  })
  checkOptions(schema, options, 'compileAll()')
}
