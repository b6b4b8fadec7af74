import { PuppetError, UnknownNameError } from '@pupcat/diagnostics'
import { type Block, deepCopy, ObjectValue, PHash, PIterator, stringify, type Value } from '@pupcat/types'
import { placeInConfig } from '../config/config.ts'
import { linesInValue } from '../read-watch.ts'
import { Interpolator } from '../search/interpolator.ts'
import type { Search } from '../search/search.ts'
import { readDataFile } from './builtin.ts'
import type { DataFormat } from './data-files.ts'
import type { Backend } from './source.ts'

/** What `not_found` throws. It is no Error, so that it costs no stack trace and nothing takes it for a failure. */
export class NotFoundSignal {}

const ARITIES: ReadonlyMap<string, number> = new Map([
  ['not_found', 0],
  ['explain', 0],
  ['environment_name', 0],
  ['module_name', 0],
  ['cached_entries', 0],
  ['interpolate', 1],
  ['cache_all', 1],
  ['cache_has_key', 1],
  ['cached_value', 1],
  ['cached_file_data', 1],
  ['cache', 2],
])

/** The `Puppet::LookupContext` that a backend function is given. */
export class LookupContext extends ObjectValue {
  /** The backend has said, without a throw, that it has no value. */
  hasMissed = false

  /** `cache` lasts as long as the node's hierarchy, and is one location's own. */
  constructor(
    private unclaimedBackend: string | undefined,
    private readonly search: Search,
    private readonly moduleName: string | undefined,
    private readonly cache: PHash,
    /** The key that the backend was asked for, if it takes one. */
    private readonly key?: string,
  ) {
    super()
  }

  get typeName(): string {
    return 'Puppet::LookupContext'
  }

  hashKey(): string {
    return `lookup context:${this.moduleName ?? ''}`
  }

  toString(): string {
    return `${this.typeName}({'module_name' => ${this.moduleName === undefined ? 'undef' : `'${this.moduleName}'`}})`
  }

  /** True, once, for the function that Hiera called. Only that one may use `miss`. */
  claim(functionName: string): boolean {
    const isBackend = functionName === this.unclaimedBackend
    this.unclaimedBackend = undefined
    return isBackend
  }

  miss(): void {
    this.hasMissed = true
  }

  hasMethod(name: string): boolean {
    return ARITIES.has(name)
  }

  callMethod(name: string, args: Value[], block?: Block): Value {
    const arity = ARITIES.get(name)
    if (args.length !== arity)
      throw this.misuse(name, arity === undefined ? 'does not exist' : `expects ${arity} arguments, got ${args.length}`)
    const { search, cache } = this
    const [first = null, second = null] = args
    switch (name) {
      case 'not_found':
        throw new NotFoundSignal()
      case 'explain':
        if (block) search.trail?.say(stringify(block.call([])))
        return null
      case 'environment_name':
        return search.host.hiera.layout.name
      case 'module_name':
        return this.moduleName ?? null
      case 'interpolate':
        return this.interpolator(() => [...search.host.fileData.keys()]).value(first)
      case 'cache':
        cache.set(first, second)
        return second
      case 'cache_all':
        if (!(first instanceof PHash)) throw this.misuse(name, 'expects a Hash value')
        for (const [key, value] of first.entries()) cache.set(key, value)
        return null
      case 'cache_has_key':
        return cache.has(first)
      case 'cached_value':
        return cache.get(first) ?? null
      case 'cached_entries':
        return this.cachedEntries(block)
      default:
        return this.cachedFileData(stringify(first), block)
    }
  }

  /** What `yaml_data` and its kin give when code calls them. */
  dataFile(path: string, format: DataFormat): Value {
    return deepCopy(readDataFile(path, format, this.search).data)
  }

  /** What `eyaml_lookup_key` gives when code calls it. */
  eyamlValue(key: string, path: string, options: PHash): Value {
    const { search } = this
    const value = readDataFile(path, 'yaml', search).data.get(key)
    if (value === undefined) throw new NotFoundSignal()
    return this.interpolator(() => [path]).value(search.host.hiera.decryptor.reveal(value, options))
  }

  /** Which file a backend took a value from is not known, so it is looked for in the YAML files that `paths` gives. */
  private interpolator(paths: () => readonly string[]): Interpolator {
    const { search, key } = this
    if (key === undefined || !search.scope.readWatch) return new Interpolator(search)
    const { layout, dataFiles } = search.host.hiera
    return new Interpolator(search, undefined, (expression) =>
      paths()
        .filter((path) => /\.e?ya?ml$/.test(path) && layout.files.text(path)?.includes(key))
        .flatMap((path) => dataFiles.place(path, [key], 'yaml') ?? [])
        .flatMap((place) => linesInValue(place, expression)),
    )
  }

  private cachedEntries(block: Block | undefined): Value {
    const entries = this.cache.entries()
    if (!block) return new PIterator(() => entries)
    for (const entry of entries) block.call(block.parameterCount === 2 ? entry : [entry])
    return null
  }

  /** Kept for one node, where Puppet keeps it for the environment: no node may see what another left. */
  private cachedFileData(path: string, block: Block | undefined): Value {
    const { fileData, hiera } = this.search.host
    const known = fileData.get(path)
    if (known !== undefined) return known
    const { files } = hiera.layout
    const text = files.keptText(path) ?? files.source(path).text
    const data = block ? block.call([text]) : text
    fileData.set(path, data)
    return data
  }

  private misuse(method: string, what: string): PuppetError {
    return new PuppetError('BAD_ARGUMENTS', `'${this.typeName}.${method}' ${what}`)
  }
}

/** Calls a level's function with `args` and a context, or with nothing. Undefined when it says `not_found`. */
export function callBackend(
  backend: Backend,
  args: Value[] | undefined,
  cache: PHash,
  search: Search,
): Value | undefined {
  const { config, level, moduleName } = backend
  try {
    const [key] = [args?.[0]].flat()
    const context = new LookupContext(
      level.backend,
      search,
      moduleName,
      cache,
      typeof key === 'string' ? key : undefined,
    )
    const value = search.host.callBackend(level.backend, args ? [...args, context] : [], search)
    return context.hasMissed ? undefined : value
  } catch (error) {
    if (error instanceof NotFoundSignal) return undefined
    if (error instanceof UnknownNameError && error.code === 'UNKNOWN_FUNCTION' && error.unknownName === level.backend) {
      error.message = `Unable to find '${level.kind}' function named '${level.backend}'`
      error.place = placeInConfig(config.source, [...level.origin, level.kind])
    }
    throw error
  }
}
