import { type Place, PuppetError, UnknownNameError } from '@pupcat/diagnostics'
import { PHash, rubyEquals, type Value } from '@pupcat/types'
import { createSource } from '../backends/create-source.ts'
import type { DataSource } from '../backends/source.ts'
import { type Config, type Level, placeInConfig } from '../config/config.ts'
import type { Strategy } from '../merge/strategy.ts'
import { linesWith } from '../read-watch.ts'
import type { HieraScope } from '../scope.ts'
import { ConfigInterpolator } from './config-interpolator.ts'
import type { LookupKey } from './key.ts'
import { type Location, LocationResolver } from './locations.ts'
import { warnOfMissingDatadirs } from './missing-datadirs.ts'
import type { Search } from './search.ts'

/** The data of one owner, as one node sees it. */
export interface Layer {
  find(key: LookupKey, search: Search, strategy: Strategy): Value | undefined
  /**
   * Adds the tables that may have keys of a class's parameters. True only when, for such a key that
   * none of them has, `find` would find nothing and do nothing else.
   */
  offerTables(className: string, scope: HieraScope, into: PHash[]): boolean
}

interface ResolvedLevel {
  readonly level: Level
  readonly sources: readonly DataSource[]
}

/** A hierarchy of a `hiera.yaml`. It is resolved once, and again when a variable that it used has another value. */
export class HierarchyLayer implements Layer {
  private resolved: ResolvedLevel[] | undefined = undefined
  private watchedNames: string[] = []
  private watchedValues: Value[] = []
  /** Every source that exists, once all of them are loaded. */
  private loaded: DataSource[] | undefined = undefined

  /** `title` is such as `Environment`, and `moduleName` is set for a module's layer. */
  constructor(
    readonly config: Config,
    private readonly levels: readonly Level[],
    private readonly title: string,
    private readonly moduleName: string | undefined,
  ) {}

  find(key: LookupKey, search: Search, strategy: Strategy): Value | undefined {
    const { trail } = search
    const { version, source } = this.config
    trail?.enter({
      type: 'data_provider',
      name: `${this.title} Data Provider (hiera configuration version ${version})`,
      configPath: source?.file ?? undefined,
      module: this.moduleName,
    })
    const levels = this.current(search)
    const loaded = trail || version === 3 ? undefined : (this.loaded ?? this.collectLoaded())
    if (loaded && search.mayEnter(key.text)) {
      const first = firstWith(loaded, key.root)
      if (!first) return undefined
      if (strategy.takesFirst) return search.guard(key.text, () => first.find(key, search))
    }
    if (levels.length === 0) trail?.settle(key.text, undefined)
    const value = this.findInLevels(levels, key, search, strategy)
    trail?.leave()
    return value
  }

  offerTables(className: string, scope: HieraScope, into: PHash[]): boolean {
    const loaded = this.loaded ?? this.collectLoaded()
    if (!loaded) return false
    for (const { table, file } of loaded) if (table && file?.hasKeysOf(className) !== false) into.push(table)
    const { watchedNames, watchedValues } = this
    for (let index = 0; index < watchedNames.length; index++) {
      if ((scope.variable(watchedNames[index] ?? '') ?? null) !== watchedValues[index]) return false
    }
    return true
  }

  private collectLoaded(): DataSource[] | undefined {
    if (!this.resolved || this.watchedNames.some((name) => name.startsWith('calling_'))) return undefined
    const loaded: DataSource[] = []
    for (const { sources } of this.resolved) {
      for (const source of sources) {
        if (source.table) loaded.push(source)
        else if (source.location?.exists !== false) return undefined
      }
    }
    this.loaded = loaded
    return loaded
  }

  private findInLevels(
    levels: readonly ResolvedLevel[],
    key: LookupKey,
    search: Search,
    strategy: Strategy,
  ): Value | undefined {
    const mayPassOver = !search.trail && this.config.version !== 3
    return search.guard(key.text, () =>
      strategy.gather(levels, search.trail, (level) =>
        mayPassOver && allLack(level.sources, key.root) ? undefined : this.findInLevel(level, key, search, strategy),
      ),
    )
  }

  private findInLevel(
    { level, sources }: ResolvedLevel,
    key: LookupKey,
    search: Search,
    strategy: Strategy,
  ): Value | undefined {
    const { trail } = search
    trail?.enter({ type: 'data_provider', name: titleOf(level) })
    const extra =
      this.config.version === 3 && search.extraLevels.length > 0 ? this.extraSources(level, search) : undefined
    const value = strategy.gather(extra ? [...extra, ...sources] : sources, trail, (source) => source.find(key, search))
    trail?.leave()
    return value
  }

  private current(search: Search): ResolvedLevel[] {
    return this.resolved && this.isStable(search) ? this.resolved : this.resolve(search)
  }

  private isStable(search: Search): boolean {
    let index = 0
    for (const name of this.watchedNames) {
      if (!rubyEquals(search.variable(name) ?? null, this.watchedValues[index++] ?? null)) return false
    }
    return true
  }

  private resolve(search: Search): ResolvedLevel[] {
    if (this.resolved) {
      search.trail?.say(
        'Hiera configuration recreated due to change of scope variables used in interpolation expressions',
      )
    }
    const interpolator = interpolatorFor(search, this.config)
    const resolved = this.levels
      .map((level) => ({
        level,
        sources: this.sourcesOf(level, search, interpolator, (resolver) => resolver.resolve()),
      }))
      .filter(({ sources }) => sources.length > 0 || this.config.source)
    // Many modules have a `hiera.yaml` from a template, and no data.
    if (this.moduleName === undefined && this.config.source && !resolved.some(hasFile)) {
      warnOfMissingDatadirs(this.config, interpolator, search)
    }
    this.resolved = resolved
    this.loaded = undefined
    this.watchedNames = [...interpolator.watched.keys()]
    this.watchedValues = [...interpolator.watched.values()]
    return resolved
  }

  private extraSources(level: Level, search: Search): DataSource[] {
    return this.sourcesOf(level, search, interpolatorFor(search, this.config), (resolver) =>
      resolver.paths(search.extraLevels, `.${level.name}`),
    )
  }

  private sourcesOf(
    level: Level,
    search: Search,
    interpolator: ConfigInterpolator,
    locate: (resolver: LocationResolver) => Location[] | undefined,
  ): DataSource[] {
    const { config, moduleName } = this
    try {
      const locations = locate(new LocationResolver(config, level, interpolator, search.host.hiera.dataFiles))
      const interpolated = level.options && interpolator.value(level.options)
      const backend = { config, level, moduleName, options: interpolated instanceof PHash ? interpolated : undefined }
      return (locations ?? [undefined]).map((location) => createSource(backend, location))
    } catch (error) {
      // One that points to its fault already is reported at the lookup.
      if (error instanceof PuppetError && error.related.length === 0) error.place ??= placeOfFault(config, level, error)
      throw error
    }
  }
}

function hasFile({ sources }: ResolvedLevel): boolean {
  return sources.some(({ location }) => location?.type === 'path' && location.exists)
}

function firstWith(loaded: readonly DataSource[], root: string): DataSource | undefined {
  for (const source of loaded) if (source.table?.has(root)) return source
  return undefined
}

/** Whether each source is known not to have the key, with no need to ask it. */
function allLack(sources: readonly DataSource[], root: string): boolean {
  for (const { table, location } of sources) if (table ? table.has(root) : location?.exists !== false) return false
  return true
}

function titleOf({ kind, backend, name }: Level): string {
  return kind === 'v4_data_hash' ? `Deprecated API function "${backend}"` : `Hierarchy entry "${name}"`
}

function interpolatorFor(search: Search, { source }: Config): ConfigInterpolator {
  const quiet = search.fork(search.inVersion3)
  quiet.trail = undefined
  return new ConfigInterpolator(quiet, undefined, source && ((expression) => linesWith(source, expression)))
}

/** An unset variable is reported where the file first uses it, comments aside. */
function placeOfFault({ source }: Config, level: Level, error: PuppetError): Place | undefined {
  const name = error instanceof UnknownNameError ? error.unknownName : undefined
  const lines = name === undefined ? [] : (source?.text.split('\n') ?? [])
  const index = lines.findIndex((line) => line.replace(/(?:^|\s)#.*/, '').includes(`%{${name}`))
  return index < 0 ? placeInConfig(source, level.origin) : source?.placeOfLine(index + 1)
}
