// The public API. Everything here is a promise to users, so add to it sparingly.
export { DEFAULT_LIMITS, type ErrorCode, type Limits, type LogLevel } from '@pupcat/diagnostics'
export { type Catalog, type Edge, parseCatalog, type Resource, readCatalog } from './catalog/catalog.ts'
export type * from './describe/index.ts'
export * from './diff/index.ts'
export { type Environment, openEnvironment } from './environment/environment.ts'
export type { Logger, LogRecord } from './environment/logging.ts'
export type { EnvironmentOptions } from './environment/options.ts'
export { CompileError } from './errors/compile-error.ts'
export { type FormatOptions, formatProblem } from './errors/format-problem.ts'
export type { Problem, SourcePlace } from './errors/problem.ts'
export type { Explanation } from './explain/explanation.ts'
export type { FleetOptions, NodeOutcome } from './fleet/compile-all.ts'
export { listNodes, type NamedNode, type NodeList, type Shard } from './fleet/node-list.ts'
export type { CatalogGraph } from './graph/catalog-graph.ts'
export type { GraphOptions } from './graph/graph.ts'
export { type GraphFormat, renderGraph } from './graph/render.ts'
export type { LookupOptions, LookupResult } from './lookup/lookup.ts'
export type { RenderFormat } from './lookup/render.ts'
export type { ExportedResource, NodeOptions, Stub } from './nodes/options.ts'
export type { CRubyUse, Profile } from './nodes/profile.ts'
/** @internal */
export * as testSupport from './observe/test-support.ts'
export { dumpSyntax, type SyntaxOptions } from './parse/dump-syntax.ts'
export { listPresets, supportedPresets } from './presets/matrix.ts'
export type { PuppetDbOptions } from './puppetdb/connection.ts'
export { type PullOptions, type PullResult, pullFacts } from './puppetdb/pull-facts.ts'
export * from './reports/index.ts'
export { checkSnapshots, type SnapshotOptions, type SnapshotOutcome } from './snapshot/check-snapshots.ts'
export type { ResourceSelection, SnapshotFilter } from './snapshot/filter.ts'
export { parseSnapshot } from './snapshot/parse.ts'
export type { Snapshot, SnapshotResource } from './snapshot/snapshot.ts'
export type { ValidationProblem, ValidationReport } from './validate/report.ts'
export {
  Deferred,
  Float,
  type InputHash,
  type InputValue,
  type PuppetValue,
  Reference,
  RichValue,
  Sensitive,
} from './values/values.ts'
