import type { Files } from '../files/files.ts'
import type { Libraries } from './libraries.ts'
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

/** These three are below a `lib` folder. */
export const RUBY_FUNCTIONS = 'puppet/functions'
export const LEGACY_FUNCTIONS = 'puppet/parser/functions'
export const RUBY_DATA_TYPES = 'puppet/datatypes'

const NAME = /^\w[\w-]*(?:::\w[\w-]*)*$/

/** The segments of a name in lower case. None, for text that is no name and so must not become a path. */
export function segmentsOf(name: string): string[] {
  const plain = (name.startsWith('::') ? name.slice(2) : name).toLowerCase()
  return NAME.test(plain) ? plain.split('::') : []
}

/** Maps names to the files that define them, with Puppet's precedence. */
export class Autoloader {
  constructor(
    private readonly directory: string,
    private readonly modules: ModuleIndex,
    private readonly files: Files,
    private readonly libraries: Libraries,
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
    const [modern, legacy] = [`${RUBY_FUNCTIONS}/${segments[0]}.rb`, `${LEGACY_FUNCTIONS}/${segments[0]}.rb`]
    const owners = new Set([...this.libraries.ownersOf(modern), ...this.libraries.ownersOf(legacy)])
    for (const [module, folder] of this.inSearchOrder(owners, callerModule)) {
      const file = [modern, legacy].find((file) => this.isFile(`${folder}/lib/${file}`))
      if (!file || !this.modules.get(module)) continue
      return { kind: file === modern ? 'ruby' : 'legacy', path: `${folder}/lib/${file}`, module }
    }
    // Puppet's last resort is a folder that is no module, such as a module that another hides.
    const stray = this.libraries.find(legacy)
    return stray === undefined ? undefined : { kind: 'legacy', path: stray, module: undefined }
  }

  /** Where the environment, or the one module that a qualified name points to, would keep a function. */
  functionPaths(segments: string[]): FunctionFile[] {
    const home = this.homeOf(segments)
    if (!home) return []
    const { directory, module, puppetStem } = home
    const stem = segments.join('/')
    return [
      { kind: 'ruby', path: `${directory}/lib/${RUBY_FUNCTIONS}/${stem}.rb`, module },
      { kind: 'puppet', path: `${directory}/functions/${puppetStem}.pp`, module },
      { kind: 'legacy', path: `${directory}/lib/${LEGACY_FUNCTIONS}/${stem}.rb`, module },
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
      { kind: 'ruby', path: `${home.directory}/lib/${RUBY_DATA_TYPES}/${segments.join('/')}.rb`, name },
      { kind: 'puppet', path: `${home.directory}/types/${home.puppetStem}.pp`, name },
    ]
  }

  findResourceType(name: string): ResourceTypeFile | undefined {
    const segments = segmentsOf(name)
    if (segments.length !== 1) return undefined
    const stub = `${this.directory}/.resource_types/${segments[0]}.pp`
    if (this.isFile(stub)) return { kind: 'pcore', path: stub }
    const path = this.libraries.find(`puppet/type/${segments[0]}.rb`)
    return path === undefined ? undefined : { kind: 'ruby', path }
  }

  private unqualifiedRubyDataType(name: string): DataTypeFile | undefined {
    const file = `${RUBY_DATA_TYPES}/${name}.rb`
    for (const [module, folder] of this.inSearchOrder(this.libraries.ownersOf(file), undefined)) {
      const path = `${folder}/lib/${file}`
      if (module !== name && this.isFile(path) && this.modules.get(module)) return { kind: 'ruby', path, name }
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

  /** Those of `folders` that are modules, by name. A module sees itself first, then its dependencies, then the others. */
  private inSearchOrder(folders: Iterable<string>, callerModule: string | undefined): [name: string, folder: string][] {
    const found = new Map<string, string>()
    for (const folder of this.modules.inOrder(folders)) {
      const name = this.modules.nameOf(folder)
      if (name !== undefined) found.set(name, folder)
    }
    const caller = callerModule === undefined || found.size < 2 ? undefined : this.modules.get(callerModule)
    const near = caller ? [caller.name, ...caller.dependencies.map(({ name }) => name)] : []
    const rank = (name: string): number => (near.includes(name) ? near.indexOf(name) : near.length)
    return [...found].sort(([a], [b]) => rank(a) - rank(b))
  }

  /** A file that may not be read counts, so that the attempt to read it names the flag that helps. */
  isFile(path: string): boolean {
    return this.files.kind(path) === 'file' || this.files.isWithheld(path)
  }
}
