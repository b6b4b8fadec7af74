import type { Catalog } from '../catalog/catalog.ts'
import { compiledCatalog } from '../catalog/catalog.ts'
import { type DescribeOptions, describe } from '../describe/describe.ts'
import type { Description } from '../describe/description.ts'
import { type HieraSchemaOptions, hieraSchema } from '../describe/schema/hiera-schema.ts'
import { CompileError, throwIfAborted, withCompileErrors } from '../errors/compile-error.ts'
import { explain } from '../explain/explain.ts'
import type { Explanation } from '../explain/explanation.ts'
import { compileAll, type FleetOptions, type NodeOutcome } from '../fleet/compile-all.ts'
import type { NodeList } from '../fleet/node-list.ts'
import type { CatalogGraph } from '../graph/catalog-graph.ts'
import { type GraphOptions, graph } from '../graph/graph.ts'
import { type LookupOptions, type LookupResult, lookup } from '../lookup/lookup.ts'
import { checkNodeOptions, type NodeOptions } from '../nodes/options.ts'
import type { ValidationReport } from '../validate/report.ts'
import { validate } from '../validate/validate.ts'
import { fromPuppet, toPuppet } from '../values/convert.ts'
import { typeMismatch } from '../values/type-mismatch.ts'
import type { InputValue, PuppetValue } from '../values/values.ts'
import { Engine, type NodeNews, type Outcome } from './engine.ts'
import { type Logger, sendLogs } from './logging.ts'
import { checkEnvironmentOptions, type EnvironmentOptions } from './options.ts'
import { resolveSettings, type Settings } from './settings.ts'

/** Files are read when first needed and then kept: open the environment again to see later edits. */
export async function openEnvironment(options: EnvironmentOptions = {}): Promise<Environment> {
  return withCompileErrors(() => {
    checkEnvironmentOptions(options)
    throwIfAborted(options.signal)
    return new Environment(resolveSettings(options), options)
  })
}

/** One Puppet environment, which serves any number of nodes. It holds no handle, so it needs no closing. */
export class Environment {
  readonly name: string
  /** The environment's own folder. */
  readonly directory: string
  /** @internal */
  readonly engine: Engine
  /** @internal */
  readonly logger: Logger | undefined
  /** @internal */
  readonly signal: AbortSignal | undefined
  /** @internal */
  private readonly onCRuby: EnvironmentOptions['onCRuby']

  /** @internal */
  constructor(settings: Settings, { logger, onCRuby, signal }: EnvironmentOptions) {
    this.name = settings.layout.name
    this.directory = settings.layout.directory
    this.engine = new Engine(settings)
    this.logger = logger
    this.onCRuby = onCRuby
    this.signal = signal
  }

  /** Compiles a node, or with `code`, `class` or `define`, just that. */
  async compile(options: NodeOptions = {}): Promise<Catalog> {
    this.admit(options, 'compile()')
    const outcome = this.engine.compile(options)
    return compiledCatalog(this.settle(outcome), outcome.logs)
  }

  /** Compiles many nodes on worker threads, and gives each result as it is ready. A failure stops no other node. */
  compileAll(nodes?: NodeList, options: FleetOptions = {}): AsyncGenerator<NodeOutcome> {
    return compileAll(this, nodes, options)
  }

  /** Calls one function. The site manifest is not evaluated; `options.code` is, first. */
  async call(name: string, args: readonly InputValue[] = [], options: NodeOptions = {}): Promise<PuppetValue> {
    this.admit(options, 'call()')
    const call = withCompileErrors(() => ({ name, args: args.map((arg) => toPuppet(arg, this.engine)) }))
    return this.settle(this.engine.evaluate({ code: '', ...options }, ({ value }) => fromPuppet(value), { call }))
  }

  /** The value of the last expression of `code`. */
  async evaluate(code: string, options: NodeOptions = {}): Promise<PuppetValue> {
    this.admit({ ...options, code }, 'evaluate()')
    return this.settle(this.engine.evaluate({ ...options, code }, ({ value }) => fromPuppet(value)))
  }

  /** Looks a key up in Hiera for a node, as `puppet lookup` does. */
  async lookup(keys: string | readonly string[], options: LookupOptions = {}): Promise<LookupResult> {
    return lookup(this, keys, options)
  }

  /** Why a resource such as `File[/etc/motd]` is in a node's catalog, and where each parameter came from. */
  async explain(resource: string, options: NodeOptions = {}): Promise<Explanation> {
    return explain(this, resource, options)
  }

  /** A node's classes or resources and their relationships, for `renderGraph`. */
  async graph(options: GraphOptions = {}): Promise<CatalogGraph> {
    return graph(this, options)
  }

  /** The parameters and docs of whatever has this name: a class, define, function, type, task, module and so on. */
  async describe(name: string, options: DescribeOptions = {}): Promise<Description> {
    return describe(this, name, options)
  }

  /** A JSON Schema for this environment's Hiera data files, for completion and checking in an editor. */
  async hieraSchema(options: HieraSchemaOptions = {}): Promise<Record<string, unknown>> {
    return hieraSchema(this, options)
  }

  /** Checks files and folders, or all of the environment's own, with no node. Problems are reported, not thrown. */
  async validate(paths: string | readonly string[] = []): Promise<ValidationReport> {
    return validate(this, paths)
  }

  /** Checks a value against a type such as `Stdlib::Port`. `mismatch` is Puppet's account of what is wrong. */
  async checkType(type: string, value: InputValue): Promise<{ matches: boolean; mismatch: string | undefined }> {
    throwIfAborted(this.signal)
    const mismatch = withCompileErrors(() => typeMismatch(this.engine, type, value))
    this.engine.flush()
    return { matches: mismatch === undefined, mismatch }
  }

  /** @internal The first step of whatever takes a node's options from a caller. */
  admit(options: NodeOptions, subject: string): void {
    withCompileErrors(() => checkNodeOptions(options, subject))
    throwIfAborted(this.signal)
    throwIfAborted(options.signal)
  }

  /** @internal Tells the caller's listeners what a node had to say. */
  announce({ node, logs, cruby }: NodeNews): void {
    sendLogs(this.logger, logs)
    if (cruby?.length) this.onCRuby?.(node, cruby)
  }

  /** @internal The last step: passes the logs on, and gives the value or throws the CompileError. */
  settle<T>(outcome: Outcome<T>): T {
    this.engine.flush()
    this.announce(outcome)
    if (outcome.problem) throw new CompileError(outcome.problem, outcome)
    return outcome.value
  }
}
