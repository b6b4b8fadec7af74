// The public API. Everything here is a promise to users, so add to it sparingly.

export type { NodeFile } from '@pupcat/check'
export type { CRubyUse, Logger, LogRecord, Problem, Profile, SourcePlace, Stub } from '@pupcat/compiler'
export {
  type Catalog,
  CompileError,
  Deferred,
  type Edge,
  Float,
  type FormatOptions,
  formatProblem,
  type InputHash,
  type InputValue,
  type PuppetValue,
  parseCatalog,
  Reference,
  type Resource,
  RichValue,
  readCatalog,
  Sensitive,
} from '@pupcat/compiler'
export { DEFAULT_LIMITS, ERROR_CODES, type ErrorCode, type Limits, type LogLevel } from '@pupcat/diagnostics'
export type { Snapshot, SnapshotResource } from '@pupcat/diff'
export {
  type CatalogDiffOptions,
  type ChangeDetail,
  DIFF_FORMATS,
  type DiffAction,
  type DiffCause,
  type DiffEffect,
  type DiffFinding,
  type DiffFormat,
  type DiffFormatOptions,
  type DiffNode,
  type DiffOptions,
  type DiffReport,
  type DiffSide,
  diffCatalogs,
  type FailOn,
  type FailureKind,
  formatDiff,
  isDiffReport,
  isNewlyBroken,
  mergeReports,
  parseIgnoreRule,
  parseSnapshot,
  type ResourceChange,
  readReport,
  type SnapshotOptions,
  type SnapshotOutcome,
  writeReport,
} from '@pupcat/diff'
export type {
  Edit,
  FleetOptions,
  NodeOutcome,
  NodeStatus,
  Report,
  ReportNode,
  ReportOptions,
  WatchOptions,
} from '@pupcat/fleet'
export {
  type CiService,
  type InitOptions,
  type InitResult,
  initRepository,
  type WorkflowResult,
  writeWorkflow,
} from '@pupcat/init'
export type {
  CatalogGraph,
  DescribedDefinition,
  DescribedModule,
  DescribeOptions,
  Description,
  Explanation,
  FileOptions,
  FilesOptions,
  GraphOptions,
  HieraSchemaOptions,
  LookupOptions,
  LookupResult,
  NodeFiles,
  RenderFormat,
} from '@pupcat/inspect'
export { dumpSyntax, type GraphFormat, renderGraph, type SyntaxOptions } from '@pupcat/inspect'
export type { DownloadOptions, InstalledModule, InstallOptions, InstallResult } from '@pupcat/install'
export type {
  FailedNode,
  ImpactedNode,
  ImpactQuery,
  ImpactReason,
  ImpactReport,
  ReachOptions,
  UnusedItem,
  UnusedReport,
} from '@pupcat/reach'
export type {
  EnvironmentOptions,
  ExportedResource,
  NodeOptions,
  PuppetDbOptions,
  ResourceSelection,
  SnapshotFilter,
} from '@pupcat/site'
export {
  type IgnoreRule,
  type NamedNode,
  type NodeList,
  type PullOptions,
  type PullResult,
  pullFacts,
  type Shard,
} from '@pupcat/site'
export type { SpecFormat, SpecOptions, SpecOutput, SpecSummary } from '@pupcat/spec'
export type { ValidationProblem, ValidationReport } from '@pupcat/validate'
export { type Environment, openEnvironment } from './environment.ts'
export {
  checkSnapshots,
  createReport,
  diffEnvironment,
  listNodes,
  listPresets,
  runSpecs,
  supportedPresets,
} from './features.ts'
export { installModules } from './install.ts'
/** @internal */
export * as testSupport from './test-support/index.ts'
