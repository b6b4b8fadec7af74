import { dirname } from 'node:path'
import { assertNoByteOrderMark, type Limits, nearest, PuppetError, type Source } from '@pupcat/diagnostics'
import { type Ast, parseEpp, parseManifest } from '@pupcat/parser'
import { regexpProblem } from '@pupcat/types'
import { DiskCache } from '../cache/disk-cache.ts'
import { Disk } from '../files/disk.ts'
import { assertUtf8 } from '../files/encoding.ts'
import { Files } from '../files/files.ts'
import { Sandbox } from '../files/sandbox.ts'
import type { Input } from '../tracking/input.ts'
import type { Reads } from '../tracking/reads.ts'
import { TrackedMap } from '../tracking/tracked-map.ts'
import { Tracker } from '../tracking/tracker.ts'
import { Answers } from './answers.ts'
import { Autoloader, type DataTypeFile, type FunctionFile, type ResourceTypeFile, segmentsOf } from './autoloader.ts'
import { findEdits, type WatchedPath, watchedPathsOf } from './edits.ts'
import { readEnvironmentConf } from './environment-conf.ts'
import { type NameKind, namesIn } from './known-names.ts'
import { Libraries } from './libraries.ts'
import type { Module } from './module.ts'
import { ModuleIndex } from './module-index.ts'
import type { LayoutOptions } from './options.ts'

/** Advice for a name that is unknown because its module is missing. Without `module`, any module could supply it. */
type MissingModuleAdvice = (layout: Layout, module: string | undefined) => string | undefined

/** One environment on disk. Paths keep the spelling that Puppet would show, with symlinks unresolved. */
export class Layout {
  readonly name: string
  readonly directory: string
  readonly limits: Limits
  readonly tracker = new Tracker()
  readonly files: Files
  readonly answers: Answers
  readonly cache: DiskCache
  readonly modulePath: string[]
  /** The settings of `environment.conf`, as they were written. */
  readonly environmentSettings: ReadonlyMap<string, string>
  /** The `environment_data_provider` of `environment.conf`. */
  readonly dataProvider: string | undefined
  /** The site manifest: a file or a folder. */
  readonly manifestPath: string
  private readonly disk = new Disk()
  private readonly sandbox: Sandbox
  private readonly index: ModuleIndex
  private readonly autoloader: Autoloader
  private readonly libraries: Libraries
  private readonly advice = new TrackedMap<string, string | undefined>(this.tracker)
  /** The reads behind what `environment.conf` decides, on which every node depends. */
  private readonly setup: Reads = this.tracker.newReads()

  constructor(
    readonly options: LayoutOptions,
    private readonly advise?: MissingModuleAdvice,
  ) {
    const { directory, limits } = options
    this.name = options.name
    this.directory = directory
    this.limits = limits
    this.cache = new DiskCache(options.cacheDirectory)
    const { disk, tracker } = this
    const sandbox = new Sandbox(disk, grantedPaths(options), options.mapPath)
    this.sandbox = sandbox
    const files = new Files(disk, sandbox, tracker, limits)
    const conf = tracker.record(this.setup, () => readEnvironmentConf(files, options))
    this.files = files
    this.modulePath = conf.modulePath
    this.manifestPath = conf.manifestPath
    this.environmentSettings = conf.written
    this.dataProvider = conf.written.get('environment_data_provider')
    this.index = new ModuleIndex(options, this.modulePath, disk, sandbox, files, tracker)
    const namesIn = (folder: string): readonly string[] => disk.names(sandbox.mapped(folder))
    this.libraries = new Libraries(this.index, options.vendorModuleDirectory, files, tracker, namesIn)
    this.autoloader = new Autoloader(directory, this.index, files, this.libraries)
    this.answers = new Answers(this.modulePath, files, this.index, this.libraries, tracker)
  }

  /** Runs the work of one node, and puts all that it depends on in this environment into `reads`, even if it throws. */
  record<T>(reads: Reads, work: () => T): T {
    return this.tracker.record(reads, () => {
      this.tracker.charge(this.setup)
      return work()
    })
  }

  /**
   * Sees the edits since files were read, between two nodes. It gives the inputs that changed, and the tracked values
   * that rest on them are no longer valid. Undefined means that this layout is of no more use: open a new one.
   */
  refresh(): Input[] | undefined {
    const { history } = this.tracker
    if (!history.asked) return undefined
    const changed = findEdits(this, [...history.asked], () => {
      this.disk.forget()
      this.sandbox.findRoots()
      this.index.scan()
      this.libraries.forget()
    })
    history.noteChanges(changed)
    return history.holds(this.setup) ? changed : undefined
  }

  /** Where an edit can change something that was read. Undefined when that is not known. */
  watchedPaths(): WatchedPath[] | undefined {
    const { asked } = this.tracker.history
    return asked && this.tracker.untracked(() => watchedPathsOf(this, [...asked], this.libraries.owners()))
  }

  module(name: string): Module | undefined {
    return this.index.get(name)
  }

  modules(): Module[] {
    return this.moduleNames().flatMap((name) => this.index.get(name) ?? [])
  }

  /** The module folders in module path order, with no metadata read. Puppet may yet leave one out. */
  moduleNames(): string[] {
    return [...this.index.directories().keys()]
  }

  /** Why the module that a class, function or type name starts with is left out, although its folder exists. */
  moduleProblem(name: string): PuppetError | undefined {
    return this.index.problem(segmentsOf(name)[0] ?? '')
  }

  /** `text`, and then how to get the missing `module`, or without one any that is missing, if that is known. */
  withInstallAdvice(text: string, module: string | undefined): string {
    const advice = this.advice.get(module ?? '', () => this.advise?.(this, module))
    return advice === undefined ? text : `${text}\n${advice}`
  }

  /** In the order that Puppet evaluates them. */
  siteManifests(): string[] {
    const { files, manifestPath } = this
    const kind = files.kind(manifestPath)
    if (kind === 'file') return [manifestPath]
    const paths = kind ? files.glob('**/*.pp', manifestPath) : []
    const withheld = [manifestPath, ...files.list(manifestPath).map((name) => `${manifestPath}/${name}`)].find(
      (path) => (path === manifestPath || path.endsWith('.pp')) && files.isWithheld(path),
    )
    if (withheld) {
      throw new PuppetError('NOT_ALLOWED', `Could not read the manifest ${withheld}`, {
        hint: files.outsideHint(withheld),
      })
    }
    return paths
      .filter((path) => files.kind(path) === 'file')
      .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
  }

  /** Parses through the disk cache, and keeps nothing. */
  manifest(path: string): { source: Source; program: Ast.Program } {
    const source = this.code(path)
    return {
      source,
      program: this.parsed('manifest', source, (limits) => parseManifest(source, { limits, regexpProblem })),
    }
  }

  /** A type given as text. The cache spares a short run the parser's start. */
  typeText(source: Source): Ast.Program {
    return this.parsed('type', source, (limits) => parseManifest(source, { limits }))
  }

  epp(path: string): { source: Source; template: Ast.EppTemplate } {
    const source = this.code(path)
    return { source, template: this.parsed('epp', source, (limits) => parseEpp(source, { limits, regexpProblem })) }
  }

  /** The files that Puppet would read for a class or defined type, in order. It stops at the first but `init.pp` that defines it. */
  manifestCandidates(className: string): string[] {
    const paths = this.autoloader.manifestPaths(className)
    const [init = '', own] = paths
    const isInitLast = this.options.loadsInitLast && own !== undefined && this.autoloader.isFile(own)
    return (isInitLast ? [...paths.slice(1), init] : paths).filter((path) => this.autoloader.isFile(path))
  }

  findFunction(name: string, callerModule: string | undefined): FunctionFile | undefined {
    return this.autoloader.findFunction(name, callerModule)
  }

  findDataType(name: string): DataTypeFile | undefined {
    return this.autoloader.findDataType(name)
  }

  findResourceType(name: string): ResourceTypeFile | undefined {
    return this.autoloader.findResourceType(name)
  }

  /** Takes `module/file` or an absolute path, and gives what exists: a file or a folder. */
  findTemplate(name: string): string | undefined {
    return this.existing(this.moduleFilePath('templates', name))
  }

  findFile(name: string): string | undefined {
    return this.existing(this.moduleFilePath('files', name))
  }

  /** Where `module/file` or an absolute path would be, whether it exists or not: the path for `files.outsideHint`. */
  moduleFilePath(folder: 'files' | 'templates', name: string): string | undefined {
    if (name.startsWith('/')) return name
    const slash = name.indexOf('/')
    const module = slash < 0 ? undefined : this.index.get(name.slice(0, slash))
    return module && `${module.directory}/${folder}/${name.slice(slash + 1).replace(/^\/+/, '')}`
  }

  /** The file that Ruby's `require` would load from the modules. */
  findRubyLibrary(feature: string): string | undefined {
    const file = feature.endsWith('.rb') ? feature : `${feature}.rb`
    return this.libraries.find(file)
  }

  /** The folders that modules have for the providers of a resource type. */
  providerFolders(typeName: string): string[] {
    const folder = `puppet/provider/${typeName}`
    return this.libraries.ownersOf(folder).map((owner) => `${owner}/lib/${folder}`)
  }

  /** What an agent is sent: the `lib` folder of each module, whether it has one or not. */
  libraryDirectories(): string[] {
    return [...this.index.directories().values(), ...this.libraries.vendored()].map((directory) => `${directory}/lib`)
  }

  /** For "where we looked": the files tried, or the module path when no one module was to be asked. */
  searchedPaths(kind: 'class' | 'function' | 'dataType', name: string): string[] {
    const segments = segmentsOf(name)
    const { autoloader } = this
    const own =
      kind === 'class'
        ? autoloader.manifestPaths(name)
        : autoloader[kind === 'function' ? 'functionPaths' : 'dataTypePaths'](segments).map(({ path }) => path)
    return own.length > 0 && (kind === 'class' || segments.length > 1) ? own : this.modulePath
  }

  /** For "did you mean": names in lower case, from the modules that `near` could have meant. */
  knownNames(kind: NameKind, near: string): string[] {
    const [first = '', ...rest] = segmentsOf(near)
    const all = this.moduleNames()
    const likeliest = all.includes(first) ? first : nearest(first, all)
    const names = rest.length === 0 ? all : all.filter((name) => name === likeliest)
    return [
      ...namesIn(this.files, kind, this.directory, undefined),
      ...names.flatMap((name) => {
        const module = this.index.get(name)
        return module ? namesIn(this.files, kind, module.directory, name) : []
      }),
    ]
  }

  private existing(path: string | undefined): string | undefined {
    return path !== undefined && this.files.kind(path) ? path : undefined
  }

  /** The text of a manifest or EPP template, which Puppet takes only as plain UTF-8. */
  code(path: string): Source {
    const source = this.files.source(path)
    assertNoByteOrderMark(source)
    assertUtf8(source)
    return source
  }

  private parsed<Tree>(kind: 'manifest' | 'epp' | 'type', source: Source, parse: (limits: Limits) => Tree): Tree {
    return this.cache.json(`${kind} ${this.limits.nesting}`, source.text, () => parse(this.limits))
  }
}

/** What the caller named, and so allows. Nothing that the repository under test says is among it. */
function grantedPaths(options: LayoutOptions): string[] {
  const {
    directory,
    baseModulePath,
    modulePath = [],
    allowRead,
    vendorModuleDirectory,
    manifest,
    hieraConfig,
  } = options
  const single = [vendorModuleDirectory, manifest, hieraConfig, hieraConfig && dirname(hieraConfig)]
  const modules = (options.modules ?? []).map((module) => module.directory)
  return [
    directory,
    ...modules,
    ...baseModulePath,
    ...modulePath,
    ...allowRead,
    ...single.flatMap((path) => path ?? []),
  ]
}
