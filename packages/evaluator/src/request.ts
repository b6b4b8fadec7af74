import type { Catalog, Query, Resource } from '@pupcat/catalog'
import type { Limits, LogEntry, Place, PuppetError, Source } from '@pupcat/diagnostics'
import type { Block, PHash, Value } from '@pupcat/types'
import type { Asked } from './inputs/asked.ts'
import type { CoveragePoint } from './observe/coverage.ts'
import type { ProfileEntry } from './observe/profiler.ts'
import type { Scope } from './scope.ts'
import type { SettingValue } from './settings/stock.ts'

/** The switches that hold for every node of an environment. */
export interface EvaluatorOptions {
  readonly compat: 7 | 8
  readonly implementation?: 'puppet' | 'openvox' | undefined
  readonly strict: 'error' | 'warning' | 'off'
  readonly strictVariables: boolean
  /** The server's settings that are not stock. */
  readonly settings?: Readonly<Record<string, SettingValue>> | undefined
  readonly ruby: 'auto' | 'cruby'
  readonly allowExec: boolean
  readonly limits: Limits
  /** Whether eyaml values that no key opens become stable placeholders. */
  readonly eyamlPlaceholders?: boolean | undefined
  /** A private key that stands in for each hierarchy level's, and that Puppet code cannot read. */
  readonly eyamlKey?: { readonly path: string; readonly pem: string } | undefined
}

/** `callReal` makes the same call to the function that the stub replaces. `scope` is the caller's. */
export type FunctionStub = (args: Value[], block: Block | undefined, callReal: () => Value, scope: Scope) => Value

/** A resource that another node exports. */
export interface ExportedResource {
  readonly type: string
  readonly title: string
  readonly parameters: PHash
  readonly node: string
}

export type ExportedSource = (type: string, query: Query) => Iterable<ExportedResource>

/** The structured fact that replaces a legacy one. */
export interface FactSuccessor {
  readonly keys: readonly (string | number)[]
  /** How it differs, if it does. Completes "which is ...". */
  readonly caveat?: string | undefined
}

/** The legacy facts, which Puppet 8's agents do not send. */
export interface UnsentFacts {
  readonly successors: ReadonlyMap<string, FactSuccessor>
  /** Whether reading one gives a warning: for each fact, or for each place. */
  readonly warns: 'never' | 'once' | 'everywhere'
}

/** One node to compile. The compile owns the values in it. */
export interface NodeRequest {
  readonly name: string
  readonly facts: PHash
  readonly unsentFacts?: UnsentFacts | undefined
  readonly trusted: PHash
  readonly serverFacts: PHash
  /** Stands in for the site manifest. */
  readonly code?: Source | undefined
  /** Runs the site manifest too, before `code`. */
  readonly keepsSiteManifest?: boolean | undefined
  /** Stand in for the site manifest, in this order, unless there is `code`. */
  readonly manifests?: readonly Source[] | undefined
  /** The name that picks the node statement, if that is not `name`. Null runs none. */
  readonly nodeStatement?: string | null | undefined
  /** A classifier's top-scope variables. They win over facts. */
  readonly parameters?: PHash | undefined
  /** A classifier's classes: each name with its parameters, or undef. */
  readonly classes?: PHash | undefined
  /** A class (type `class`) or resource to declare after the code. */
  readonly declare?: { readonly type: string; readonly title: string; readonly parameters: PHash } | undefined
  /** A function to call after the code. */
  readonly call?: { readonly name: string; readonly args: Value[] } | undefined
  /** Runs in the top scope once the catalog is finished. */
  readonly ask?: ((scope: Scope) => Value) | undefined
  readonly hieraOverrides?: PHash | undefined
  /** Data in a layer below the environment's, and above the modules'. */
  readonly hieraFallbacks?: PHash | undefined
  readonly stubs?: ReadonlyMap<string, FunctionStub> | undefined
  /** Turns `<<| |>>` on. It is given a capitalised type name, and does the matching itself, as PuppetDB does. */
  readonly exported?: ExportedSource | undefined
  /** Milliseconds since 1970. */
  readonly now?: number | undefined
  readonly seed?: number | undefined
  readonly resolveDeferred?: boolean | undefined
  readonly debugLogs?: boolean | undefined
  readonly observe?: Observations | undefined
}

/** What to record beside the catalog. Each costs nothing when it is off. */
export interface Observations {
  readonly profile?: boolean | undefined
  readonly coverage?: boolean | undefined
  readonly provenance?: boolean | undefined
  /** Along with warnings of legacy facts everywhere, warn of each place where `strict=error` would fail. */
  readonly strictness?: boolean | undefined
}

export interface CRubyUse {
  readonly what: string
  readonly reason: string
}

/** The data files and lines behind each class parameter that Hiera gave. */
export type HieraOrigins = Map<Resource, Map<string, readonly Place[]>>

interface NodeRecord {
  readonly asked: Asked
  readonly logs: LogEntry[]
  readonly cruby: CRubyUse[]
  readonly profile: ProfileEntry[] | undefined
  readonly coverage: ReadonlySet<CoveragePoint> | undefined
  readonly provenance: HieraOrigins | undefined
}

/** `value` is the result of `ask` or `call`, or else of the code. */
export type NodeResult = NodeRecord &
  (
    | { readonly catalog: Catalog; readonly value: Value; readonly error: undefined }
    | { readonly catalog: undefined; readonly error: PuppetError }
  )

/** The release of Puppet that each `compat` stands for. */
export const PUPPET_VERSIONS = { 7: '7.23.0', 8: '8.11.0' } as const
const OPENVOX_VERSIONS = { 7: '7.37.2', 8: '8.28.1' } as const

export function serverVersion({ compat, implementation }: EvaluatorOptions): string {
  return (implementation === 'openvox' ? OPENVOX_VERSIONS : PUPPET_VERSIONS)[compat]
}
