// The public functions that take an Environment. Each hands its workspace to a feature.
import { withCompileErrors } from '@pupcat/compiler'
import type { DiffOptions, DiffReport, SnapshotOptions, SnapshotOutcome } from '@pupcat/diff'
import { checkSnapshots as checkSnapshotsIn, diffSides } from '@pupcat/diff'
import { presetNames, presetsOfModule } from '@pupcat/facts'
import type { Report, ReportNode, ReportOptions } from '@pupcat/fleet'
import { createReport as createReportIn } from '@pupcat/fleet'
import type { NodeList, Shard } from '@pupcat/site'
import { selectNodes } from '@pupcat/site'
import { runSpecs as runSpecsIn, type SpecOptions, type SpecSummary } from '@pupcat/spec'
import type { Environment } from './environment.ts'

/** The names of the fleet's nodes, sorted. With `nodes`, only those that these names and patterns stand for. */
export async function listNodes(
  environment: Environment,
  options: { shard?: Shard | undefined; nodes?: NodeList | undefined } = {},
): Promise<string[]> {
  const { site } = environment.workspace
  return withCompileErrors(() => selectNodes(site, options.nodes, options.shard).map(({ node }) => node))
}

/** The names that `os` takes: the built-in presets, or those of the environment's FacterDB folder. */
export async function listPresets(environment?: Environment): Promise<string[]> {
  return withCompileErrors(() => presetNames(environment?.workspace.site.settings.facterDb))
}

/**
 * A module's test matrix: the presets for its `operatingsystem_support`. The default is the module that
 * the environment was opened in. Releases that have no preset are named in a warning, to the logger or else on stderr.
 */
export async function supportedPresets(environment: Environment, module?: string): Promise<string[]> {
  const { workspace } = environment
  const { compiler, settings } = workspace.site
  const warn = (message: string): void => workspace.warnAloud(message)
  return withCompileErrors(() => presetsOfModule(compiler, settings.facterDb, module, warn))
}

/** Compiles each node on two sides, which differ in their commit, Puppet release or module path, and compares them. */
export async function diffEnvironment(environment: Environment, options: DiffOptions): Promise<DiffReport> {
  return diffSides(environment.workspace, options)
}

/** Compares each node with its stored snapshot. Without `nodes`, it does the whole fleet. */
export function checkSnapshots(
  environment: Environment,
  nodes?: NodeList,
  options: SnapshotOptions = {},
): AsyncGenerator<SnapshotOutcome> {
  return checkSnapshotsIn(environment.workspace, nodes, options)
}

/** The report of a run of `compileAll` or of snapshots, which `mergeReports` can join with other shards'. */
export function createReport<Node extends ReportNode>(
  environment: Environment,
  command: 'compile' | 'snapshot',
  nodes: readonly Node[],
  options: ReportOptions = {},
): Report<Node> {
  return withCompileErrors(() => createReportIn(environment.workspace, command, nodes, options))
}

/** Runs the rspec-puppet suite of the folder that the environment was opened in. Failures are counted, not thrown. */
export function runSpecs(environment: Environment, options: SpecOptions = {}): Promise<SpecSummary> {
  return runSpecsIn(environment.workspace, options)
}
