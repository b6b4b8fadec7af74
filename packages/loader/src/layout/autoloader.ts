import type { Files } from '../files/files.ts'
import type { ReadLog } from '../files/read-log.ts'
import type { ModuleIndex } from './module-index.ts'

export interface FunctionFile {
  readonly kind: 'puppet' | 'ruby' | 'legacy'
  readonly path: string
  /** Undefined for a function of no module, such as the environment's own. */
  readonly module: string | undefined
}

export interface DataTypeFile {
  /** `typeset`: the file defines `name`, which is the wanted type, or holds it if it is a TypeSet. */
  readonly kind: 'puppet' | 'ruby' | 'typeset'
  readonly path: string
  /** What the file should define, in lower case. */
  readonly name: string
}

export interface ResourceTypeFile {
  readonly kind: 'pcore' | 'ruby'
  readonly path: string
}

/** The environment or module that a name belongs to. A module leaves its own name out of `.pp` paths. */
interface Home {
  readonly directory: string
  readonly module: string | undefined
  readonly puppetStem: string
}

/** Lists a folder cheaply, but regardless of the sandbox. */
export type FolderProbe = (folder: string) => readonly string[]

interface ListedFolder {
  readonly folder: string
  readonly entries: ReturnType<FolderProbe>
}

export const RUBY_FUNCTIONS = 'lib/puppet/functions'
export const LEGACY_FUNCTIONS = 'lib/puppet/parser/functions'
export const RUBY_DATA_TYPES = 'lib/puppet/datatypes'

const NAME = /^\w[\w-]*(?:::\w[\w-]*)*$/

/** The segments of a name in lower case. None, for text that is no name and so must not become a path. */
export function segmentsOf(name: string): string[] {
  const plain = (name.startsWith('::') ? name.slice(2) : name).toLowerCase()
  return NAME.test(plain) ? plain.split('::') : []
}

/** Maps names to the files that define them, with Puppet's precedence. */
export class Autoloader {
  private readonly folders = new Map<string, ReadonlyMap<string, string>>()
  private readonly filledFolders = new Map<string, readonly ListedFolder[]>()
  private moduleNames: readonly string[] | undefined = undefined
  private dataTypeFolders: [module: string, folder: string][] | undefined = undefined

  constructor(
    private readonly directory: string,
    private readonly modules: ModuleIndex,
    private readonly files: Files,
    private readonly reads: ReadLog,
    private readonly entriesOf: FolderProbe,
  ) {}

  /** Every file that may define a class or defined type, whether it exists or not. `init.pp` is always read first. */
  manifestPaths(name: string): string[] {
    const segments = segmentsOf(name)
    const module = this.modules.get(segments[0] ?? '')
    if (!module) return []
    const paths = [`${module.directory}/manifests/init.pp`]
    for (let end = segments.length; end > 1; end--) {
      const stem = segments.slice(1, end).join('/')
      if (stem !== 'init') paths.push(`${module.directory}/manifests/${stem}.pp`)
    }
    return paths
  }

  findFunction(name: string, callerModule: string | undefined): FunctionFile | undefined {
    const segments = segmentsOf(name)
    const direct = this.functionPaths(segments).find(({ path }) => this.isFile(path))
    if (direct || segments.length !== 1) return direct
    const file = `${segments[0]}.rb`
    const [modern, legacy] = [this.foldersOf(RUBY_FUNCTIONS), this.foldersOf(LEGACY_FUNCTIONS)]
    for (const module of this.searchOrder(callerModule)) {
      const ruby = this.fileIn(modern.get(module), file)
      const path = ruby ?? this.fileIn(legacy.get(module), file)
      if (path && this.modules.get(module)) return { kind: ruby ? 'ruby' : 'legacy', path, module }
    }
    return undefined
  }

  /** Puppet's last resort: a legacy function in a folder that is no module, such as a module that another hides. */
  findStrayFunction(name: string, libraries: readonly string[]): FunctionFile | undefined {
    const segments = segmentsOf(name)
    if (segments.length !== 1) return undefined
    const path = this.findLibrary(`puppet/parser/functions/${segments[0]}.rb`, libraries)
    return path === undefined ? undefined : { kind: 'legacy', path, module: undefined }
  }

  /** Where the environment, or the one module that a qualified name points to, would keep a function. */
  functionPaths(segments: string[]): FunctionFile[] {
    const home = this.homeOf(segments)
    if (!home) return []
    const { directory, module, puppetStem } = home
    const stem = segments.join('/')
    return [
      { kind: 'ruby', path: `${directory}/${RUBY_FUNCTIONS}/${stem}.rb`, module },
      { kind: 'puppet', path: `${directory}/functions/${puppetStem}.pp`, module },
      { kind: 'legacy', path: `${directory}/${LEGACY_FUNCTIONS}/${stem}.rb`, module },
    ]
  }

  findDataType(name: string): DataTypeFile | undefined {
    const segments = segmentsOf(name)
    const direct = this.dataTypePaths(segments).find(({ path }) => this.isFile(path))
    if (direct) return direct
    const [first = ''] = segments
    for (let length = segments.length - 1; length > 1; length--) {
      const set = this.dataTypePaths(segments.slice(0, length)).find(({ path }) => this.isFile(path))
      if (set?.kind === 'puppet') return { ...set, kind: 'typeset' }
    }
    const module = this.modules.get(first)
    const path = module && `${module.directory}/types/init_typeset.pp`
    if (path && this.isFile(path)) return { kind: 'typeset', path, name: first }
    return segments.length === 1 ? this.unqualifiedRubyDataType(first) : undefined
  }

  dataTypePaths(segments: string[]): DataTypeFile[] {
    const home = this.homeOf(segments)
    if (!home) return []
    const name = segments.join('::')
    return [
      { kind: 'ruby', path: `${home.directory}/${RUBY_DATA_TYPES}/${segments.join('/')}.rb`, name },
      { kind: 'puppet', path: `${home.directory}/types/${home.puppetStem}.pp`, name },
    ]
  }

  findResourceType(name: string, libraries: readonly string[]): ResourceTypeFile | undefined {
    const segments = segmentsOf(name)
    if (segments.length !== 1) return undefined
    const stub = `${this.directory}/.resource_types/${segments[0]}.pp`
    if (this.isFile(stub)) return { kind: 'pcore', path: stub }
    const path = this.findLibrary(`puppet/type/${segments[0]}.rb`, libraries)
    return path === undefined ? undefined : { kind: 'ruby', path }
  }

  findLibrary(file: string, libraries: readonly string[]): string | undefined {
    if (file.startsWith('/')) return this.files.kind(file) === 'file' ? file : undefined
    const slash = file.lastIndexOf('/')
    const name = file.slice(slash + 1)
    return this.libraryFoldersWith(file.slice(0, Math.max(slash, 0)), name, libraries)
      .map((folder) => `${folder}/${name}`)
      .find((path) => this.files.kind(path) === 'file')
  }

  /** The `subfolder` of each library that has an entry of this name. The libraries must always be the same. */
  libraryFoldersWith(subfolder: string, name: string, libraries: readonly string[]): string[] {
    const filled =
      this.filledFolders.get(subfolder) ??
      this.reads.divert(this.reads.shared, () =>
        libraries
          .map((library) => (subfolder === '' ? library : `${library}/${subfolder}`))
          .map((folder) => ({ folder, entries: this.entriesOf(folder) }))
          .filter(({ entries }) => entries.length > 0),
      )
    this.filledFolders.set(subfolder, filled)
    return filled.filter(({ entries }) => entries.includes(name)).map(({ folder }) => folder)
  }

  private unqualifiedRubyDataType(name: string): DataTypeFile | undefined {
    // Every name of a resource type comes this way, and few modules have such a folder.
    this.dataTypeFolders ??= this.reads.divert(this.reads.shared, () =>
      [...this.foldersOf(RUBY_DATA_TYPES)].filter(([, folder]) => this.entriesOf(folder).length > 0),
    )
    for (const [module, folder] of this.dataTypeFolders) {
      const path = module === name ? undefined : this.fileIn(folder, `${name}.rb`)
      if (path && this.modules.get(module)) return { kind: 'ruby', path, name }
    }
    return undefined
  }

  private homeOf(segments: string[]): Home | undefined {
    const [first, ...rest] = segments
    if (first === undefined) return undefined
    if (rest.length === 0 || first === 'environment') {
      return { directory: this.directory, module: undefined, puppetStem: segments.join('/') }
    }
    const module = this.modules.get(first)
    return module && { directory: module.directory, module: first, puppetStem: rest.join('/') }
  }

  /** A module sees itself first, then its dependencies, then all the others. */
  private searchOrder(callerModule: string | undefined): string[] {
    const caller = callerModule === undefined ? undefined : this.modules.get(callerModule)
    const near = caller ? [caller.name, ...caller.dependencies.map(({ name }) => name)] : []
    this.moduleNames ??= [...this.modules.directories.keys()]
    return near.concat(this.moduleNames)
  }

  /** The same subfolder of every module, by module. */
  private foldersOf(subfolder: string): ReadonlyMap<string, string> {
    let folders = this.folders.get(subfolder)
    if (!folders) {
      folders = new Map(Array.from(this.modules.directories, ([name, path]) => [name, `${path}/${subfolder}`]))
      this.folders.set(subfolder, folders)
    }
    return folders
  }

  private fileIn(folder: string | undefined, name: string): string | undefined {
    if (folder === undefined || !this.entriesOf(folder).includes(name)) return undefined
    const path = `${folder}/${name}`
    return this.isFile(path) ? path : undefined
  }

  /** A file that may not be read counts, so that the attempt to read it names the flag that helps. */
  isFile(path: string): boolean {
    return this.files.kind(path) === 'file' || this.files.isWithheld(path)
  }
}
