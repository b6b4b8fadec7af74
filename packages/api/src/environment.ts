import { detach, viewOfCatalog } from '@pupcat/catalog'
import type { NodeFile } from '@pupcat/check'
import type { Catalog, InputValue, PuppetValue } from '@pupcat/compiler'
import { compiledCatalog, fromPuppet, throwIfAborted, toCompiled, toPuppet, withCompileErrors } from '@pupcat/compiler'
import { compileAll, type Edit, type FleetOptions, type NodeOutcome, type WatchOptions, watch } from '@pupcat/fleet'
import type { CatalogGraph, Description, Explanation } from '@pupcat/inspect'
import {
  type DescribeOptions,
  describe,
  explain,
  type FileOptions,
  type FilesOptions,
  file,
  files,
  type GraphOptions,
  graph,
  type HieraSchemaOptions,
  hieraSchema,
  type LookupOptions,
  type LookupResult,
  lookup,
  type NodeFiles,
  typeMismatch,
} from '@pupcat/inspect'
import {
  type ImpactQuery,
  type ImpactReport,
  impact,
  type ReachOptions,
  type UnusedReport,
  unused,
} from '@pupcat/reach'
import type { NodeList } from '@pupcat/site'
import { checkEnvironmentOptions, type EnvironmentOptions, type NodeOptions, Workspace } from '@pupcat/site'
import type { ValidationOptions, ValidationReport } from '@pupcat/validate'
import { validate } from '@pupcat/validate'

/** Files are read when first needed and then kept: `refresh` makes the environment see later edits. */
export async function openEnvironment(options: EnvironmentOptions = {}): Promise<Environment> {
  return withCompileErrors(() => {
    checkEnvironmentOptions(options)
    throwIfAborted(options.signal)
    return new Environment(new Workspace(options))
  })
}

/** One Puppet environment, which serves any number of nodes. It holds no handle, so it needs no closing. */
export class Environment {
  /** @internal */
  readonly workspace: Workspace

  /** @internal */
  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  get name(): string {
    return this.workspace.site.settings.layout.name
  }

  /** The environment's own folder. */
  get directory(): string {
    return this.workspace.site.settings.layout.directory
  }

  /**
   * Sees all edits so far, as if the environment were opened again, but keeps the loaded code and data that they do not
   * reach. It throws where `openEnvironment` would, as for a broken `pupcat.yaml`, and then changes nothing.
   */
  async refresh(): Promise<void> {
    throwIfAborted(this.workspace.signal)
    withCompileErrors(() => this.workspace.refresh())
  }

  /**
   * For a `for await` loop that answers each saved edit. It yields at once, and again whenever something changes that the
   * loop's work has read, each time after a `refresh`. Workers keep their loaded code until the loop ends.
   */
  watch(options: WatchOptions = {}): AsyncGenerator<Edit> {
    return watch(this.workspace, options)
  }

  /** Compiles a node, or with `code`, `class` or `define`, just that. */
  async compile(options: NodeOptions = {}): Promise<Catalog> {
    this.workspace.admit(options, 'compile()')
    const outcome = this.workspace.site.evaluate(options, (result) => ({
      compiled: toCompiled(result),
      view: detach(viewOfCatalog(result.catalog)),
    }))
    const { compiled, view } = this.workspace.settle(outcome)
    return compiledCatalog(compiled, outcome.logs, view)
  }

  /** `compile`, for a caller that only prints the JSON: it saves preparing the resources. @internal */
  async compileToPrint(options: NodeOptions): Promise<Pick<Catalog, 'serialize' | 'profile'>> {
    this.workspace.admit(options, 'compile()')
    const outcome = this.workspace.site.evaluate(options, (result) => toCompiled(result))
    return compiledCatalog(this.workspace.settle(outcome), outcome.logs)
  }

  /** Compiles many nodes on worker threads, and gives each result as it is ready. A failure stops no other node. */
  compileAll(nodes?: NodeList, options: FleetOptions = {}): AsyncGenerator<NodeOutcome> {
    return compileAll(this.workspace, nodes, options)
  }

  /** The nodes that depend on some files, folders, Hiera keys or classes. It starts with a `refresh`. */
  async impact(query: ImpactQuery, options: ReachOptions = {}): Promise<ImpactReport> {
    return impact(this.workspace, query, options)
  }

  /** The repository's own code and data that no node reaches. It starts with a `refresh`. */
  async unused(options: ReachOptions = {}): Promise<UnusedReport> {
    return unused(this.workspace, options)
  }

  /** Calls one function. The site manifest is not evaluated; `options.code` is, first. */
  async call(name: string, args: readonly InputValue[] = [], options: NodeOptions = {}): Promise<PuppetValue> {
    this.workspace.admit(options, 'call()')
    const call = withCompileErrors(() => ({
      name,
      args: args.map((arg) => toPuppet(arg, this.workspace.site.compiler)),
    }))
    return this.workspace.settle(
      this.workspace.site.evaluate({ code: '', ...options }, ({ value }) => fromPuppet(value), { call }),
    )
  }

  /** The value of the last expression of `code`. */
  async evaluate(code: string, options: NodeOptions = {}): Promise<PuppetValue> {
    this.workspace.admit({ ...options, code }, 'evaluate()')
    return this.workspace.settle(this.workspace.site.evaluate({ ...options, code }, ({ value }) => fromPuppet(value)))
  }

  /** Looks a key up in Hiera for a node, as `puppet lookup` does. */
  async lookup(keys: string | readonly string[], options: LookupOptions = {}): Promise<LookupResult> {
    return lookup(this.workspace, keys, options)
  }

  /** Why a resource such as `File[/etc/motd]` is in a node's catalog, and where each parameter came from. */
  async explain(resource: string, options: NodeOptions = {}): Promise<Explanation> {
    return explain(this.workspace, resource, options)
  }

  /** The files, folders and links that a node would get. With `out`, it also writes them there. */
  async files(options: FilesOptions = {}): Promise<NodeFiles> {
    return files(this.workspace, options)
  }

  /** One of a node's files, with its final content. It fails if the catalog does not manage the path. */
  async file(path: string, options: FileOptions = {}): Promise<NodeFile> {
    return file(this.workspace, path, options)
  }

  /** A node's classes or resources and their relationships, for `renderGraph`. */
  async graph(options: GraphOptions = {}): Promise<CatalogGraph> {
    return graph(this.workspace, options)
  }

  /** The parameters and docs of whatever has this name: a class, define, function, type, task, module and so on. */
  async describe(name: string, options: DescribeOptions = {}): Promise<Description> {
    return describe(this.workspace, name, options)
  }

  /** A JSON Schema for this environment's Hiera data files, for completion and checking in an editor. */
  async hieraSchema(options: HieraSchemaOptions = {}): Promise<Record<string, unknown>> {
    return hieraSchema(this.workspace, options)
  }

  /** Checks files and folders, or all of the environment's own, with no node. Problems are reported, not thrown. */
  async validate(paths: string | readonly string[] = [], options: ValidationOptions = {}): Promise<ValidationReport> {
    return validate(this.workspace, paths, options)
  }

  /** Checks a value against a type such as `Stdlib::Port`. `mismatch` is Puppet's account of what is wrong. */
  async checkType(type: string, value: InputValue): Promise<{ matches: boolean; mismatch: string | undefined }> {
    throwIfAborted(this.workspace.signal)
    const mismatch = withCompileErrors(() => typeMismatch(this.workspace.site.compiler, type, value))
    this.workspace.site.flush()
    return { matches: mismatch === undefined, mismatch }
  }
}
