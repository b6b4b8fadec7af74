import {
  Catalog,
  Collection,
  canonicalName,
  type OverrideHost,
  Overrides,
  Parameter,
  Resource,
  type ResourceForm,
  type ResourceKind,
  referenceTo,
} from '@pupcat/catalog'
import type { ErrorCode, LogEntry, LogLevel, Place, PuppetError } from '@pupcat/diagnostics'
import type { NodeHiera } from '@pupcat/hiera'
import type { Layout } from '@pupcat/loader'
import { NodeFiles, type NodeRuby, type RubyCompilation, type RubyFunction, type RubyResource } from '@pupcat/ruby'
import { type PHash, type PRegexp, RubyRandom, type Value } from '@pupcat/types'
import { Body } from './body.ts'
import { CallStack } from './call-stack.ts'
import type { Codebase } from './codebase.ts'
import { importExported } from './declare/exported.ts'
import { declareResource, findResourceKind } from './declare/resources.ts'
import type { Definition } from './definitions/definition.ts'
import { Registry } from './definitions/registry.ts'
import type { SiteManifest } from './definitions/site-manifest.ts'
import type { Asked } from './inputs/asked.ts'
import type { FunctionNames } from './names/function-names.ts'
import type { TypeNames } from './names/type-names.ts'
import type { CoveragePoint } from './observe/coverage.ts'
import { Profiler } from './observe/profiler.ts'
import { UpgradeWatch } from './observe/upgrade-watch.ts'
import { WatchedFacts } from './observe/watched-facts.ts'
import type { CRubyUse, EvaluatorOptions, HieraOrigins, NodeRequest } from './request.ts'
import type { Scope } from './scope.ts'
import { settingsVariable } from './settings/settings.ts'
import { VARDIR } from './settings/stock.ts'

/** All that one node changes. */
export class Compilation implements RubyCompilation, OverrideHost {
  readonly layout: Layout
  readonly options: EvaluatorOptions
  readonly nodeName: string
  readonly facts: PHash
  /** The same as `facts`, where reading a legacy fact gives a warning. */
  readonly watchedFacts: WatchedFacts | undefined
  readonly readWatch: UpgradeWatch | undefined
  readonly hiera: NodeHiera
  readonly catalog: Catalog
  readonly overrides: Overrides
  readonly collection: Collection
  readonly definitions: Registry
  readonly calls: CallStack
  readonly mainStage: Resource
  readonly top: Body
  /** Defines, and a classifier's classes, whose bodies have yet to run. */
  unevaluated: Resource[] = []
  /** These two are replaced when a manifest brings functions or type aliases of its own. */
  functions: FunctionNames
  types: TypeNames
  /** What `annotate` has attached to values. */
  readonly annotations = new Map<Value, PHash>()
  /** Texts that were read as UTF-8 and are not, each with where it came from. */
  readonly invalidTexts = new Map<string, string>()
  readonly logs: LogEntry[] = []
  readonly cruby: CRubyUse[] = []
  readonly profiler: Profiler | undefined
  readonly coverage: Set<CoveragePoint> | undefined
  readonly provenance: HieraOrigins | undefined
  private readonly warned = new Set<string | object>()
  private nodeFiles: NodeFiles | undefined = undefined
  private generator: RubyRandom | undefined = undefined

  /** `programResults` outlives a restart of the node, so that no program runs twice. */
  constructor(
    readonly codebase: Codebase,
    readonly site: SiteManifest,
    readonly request: NodeRequest,
    private readonly programResults: Map<string, string>,
    readonly ruby: NodeRuby,
    readonly asked: Asked,
  ) {
    const { layout, options, kinds } = codebase
    layout.tracker.forgetNodeValues()
    this.layout = layout
    this.options = options
    this.nodeName = request.name
    const { unsentFacts } = request
    this.watchedFacts =
      unsentFacts && unsentFacts.warns !== 'never' ? new WatchedFacts(this, unsentFacts.successors) : undefined
    this.readWatch = unsentFacts?.warns === 'everywhere' ? new UpgradeWatch(this) : undefined
    this.facts = this.watchedFacts ?? request.facts
    this.hiera = codebase.hiera.forNode(request.hieraOverrides, request.hieraFallbacks, asked.hiera)
    this.catalog = new Catalog(request.name, layout.name, options.limits)
    this.overrides = new Overrides(this.catalog, this)
    const { exported } = request
    const importer = exported && importExported.bind(undefined, this, exported)
    this.collection = new Collection(this.catalog, this.overrides, importer)
    this.definitions = new Registry(this)
    this.functions = request.stubs?.size ? codebase.functions.withStubs(request.stubs) : codebase.functions
    this.types = codebase.types
    this.profiler = request.observe?.profile ? new Profiler() : undefined
    this.coverage = request.observe?.coverage ? new Set() : undefined
    this.provenance = request.observe?.provenance ? new Map() : undefined
    this.calls = new CallStack(options.limits, this.profiler)
    const named = (): Parameter[] => [new Parameter('name', 'main', 'title', undefined, undefined)]
    this.mainStage = new Resource(kinds.stage, 'main', 'compilable_type', named(), undefined, undefined, undefined)
    const main = new Resource(kinds.class, 'main', 'unknown', named(), undefined, site, undefined)
    this.top = new Body(this, main, site, site.variables, undefined, undefined)
  }

  /** `$className::name`, where an empty class name is the top scope. Undefined when it is not set. */
  classVariable(className: string, name: string): Value | undefined {
    if (className === '') return this.top.base.own(name)
    for (let body = this.definitions.classBody(className); body; body = body.inherited) {
      const value = body.base.own(name)
      if (value !== undefined) return value
      body.base.pending?.refuse(name)
    }
    return className === 'settings' ? settingsVariable(this, name) : undefined
  }

  get keepsDebugLogs(): boolean {
    return this.request.debugLogs === true
  }

  log(level: LogLevel, message: string, place?: Place, code?: ErrorCode): void {
    if (this.request.debugLogs || (level !== 'debug' && level !== 'info'))
      this.logs.push({ level, message, place, code })
  }

  warnOnce(key: string | object, message: string, place?: Place, code?: ErrorCode): void {
    if (this.warned.has(key)) return
    this.warned.add(key)
    this.log('warning', message, place, code)
  }

  strictly(error: PuppetError): void {
    if (this.options.strict === 'error') throw error
    this.readWatch?.noteStrict(error.message, error.place)
    if (this.options.strict === 'warning')
      this.warnOnce(error.place ?? error.message, error.message, error.place, error.code)
  }

  hasParameterDefault(resource: Resource, name: string): boolean {
    return this.definitions.of(resource)?.parameterNamed(name)?.hasDefault === true
  }

  regexp(source: string, flags = ''): PRegexp {
    return this.codebase.regexp(source, flags)
  }

  get files(): NodeFiles {
    this.nodeFiles ??= new NodeFiles(
      this.layout,
      VARDIR,
      () => this.request.now ?? Date.now(),
      () => this.now(),
    )
    return this.nodeFiles
  }

  /** What `module/file` or an absolute path names, which may be something that Ruby wrote to `vardir`. */
  findFile(name: string): string | undefined {
    return name.startsWith('/') && this.files.inMemory(name) ? name : this.layout.findFile(name)
  }

  readFile(path: string): string {
    const written = this.nodeFiles?.inMemory(path) && this.nodeFiles.text(path)
    return written ?? this.codebase.readFile(path)
  }

  /** Gives `text` back, and remembers it if it is not UTF-8. */
  readAsUtf8(text: string, origin: string): string {
    if (!text.isWellFormed()) this.invalidTexts.set(text, origin)
    return text
  }

  runProgram(key: string, run: () => string): string {
    this.layout.tracker.noteVolatile('program')
    const result = this.programResults.get(key) ?? run()
    this.programResults.set(key, result)
    return result
  }

  now(): number {
    this.noteUse('clock', this.request.now)
    return this.request.now ?? Date.now()
  }

  random(): number {
    this.noteUse('randomness', this.request.seed)
    if (this.request.seed === undefined) return Math.random()
    this.generator ??= new RubyRandom(BigInt(this.request.seed))
    return this.generator.float()
  }

  randomSeed(): number {
    this.noteUse('randomness', this.request.seed)
    return this.spareSeed()
  }

  spareSeed(): number {
    const { seed } = this.request
    return Math.floor((seed === undefined ? Math.random() : new RubyRandom(BigInt(seed)).float()) * 2 ** 53)
  }

  setting(name: string): Value | undefined {
    return settingsVariable(this, name)
  }

  findResource(type: string, title: string): Resource | undefined {
    return this.catalog.resolve(referenceTo(type, type === 'Class' && title === 'main' ? '' : title))
  }

  declare(
    { body }: Scope,
    type: string,
    title: string,
    parameters: Parameter[],
    form: ResourceForm,
    place: Place | undefined,
  ): Resource {
    return declareResource(body, findResourceKind(this, canonicalName(type), place), title, parameters, form, place)
  }

  removeResource({ type, title }: RubyResource): void {
    const resource = this.catalog.find(type, title)
    if (!resource) return
    this.catalog.remove(resource)
    // Marked so that a define which has not run yet never does.
    resource.evaluated = true
  }

  resourceList(): readonly Resource[] {
    return this.catalog.declared
  }

  classNames(): string[] {
    return [...this.catalog.classes]
  }

  catalogTags(): string[] {
    return this.catalog.tags.list()
  }

  definition(kind: 'class' | 'define', name: string): Definition | undefined {
    return this.definitions.find(kind, canonicalName(name))
  }

  classScope(name: string): Scope | undefined {
    return (name === '' ? this.top : this.definitions.classBody(canonicalName(name)))?.current
  }

  scopeOf({ container }: Resource): Scope {
    return (container instanceof Body ? container : this.top).current
  }

  addFunction(name: string, added: RubyFunction): void {
    if (!this.functions.find(name, undefined)) this.functions = this.functions.adding(name, added.call.bind(added))
  }

  hasStub(name: string): boolean {
    return this.request.stubs?.has(name) ?? false
  }

  resourceKind(name: string): ResourceKind | undefined {
    return this.definitions.resourceKind(canonicalName(name))
  }

  noteCRuby(what: string, reason: string): void {
    if (!this.cruby.some((use) => use.what === what)) this.cruby.push({ what, reason })
  }

  /** `fixed` is what the request gives in place of the real source. */
  private noteUse(source: 'clock' | 'randomness', fixed: number | undefined): void {
    this.asked[source] = true
    if (fixed === undefined) this.layout.tracker.noteVolatile(source)
    else this.layout.tracker.noteNodeState()
  }
}
