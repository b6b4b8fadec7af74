import { didYouMean, type Place, PuppetError } from '@pupcat/diagnostics'
import { shownPath } from '@pupcat/loader'
import { assertInstance, type PHash, type PType, stringify, UnmetNeedError, type Value } from '@pupcat/types'
import { assertType } from './errors.ts'
import { Trail } from './explain/trail.ts'
import type { Hiera } from './hiera.ts'
import type { HieraReads } from './inputs/hiera-reads.ts'
import type { HieraScope } from './scope.ts'
import { Finder } from './search/finder.ts'
import type { Search } from './search/search.ts'
import { withoutSymbols } from './symbols.ts'

/** All that `lookup()` can be asked. */
export interface LookupRequest {
  /** The first that has a value wins. */
  readonly names: readonly string[]
  readonly type?: PType | undefined
  readonly merge?: Value | undefined
  readonly overrides?: PHash | undefined
  readonly defaults?: PHash | undefined
  /** Gives the answer when nothing else does. `label` names it in a type mismatch. */
  readonly fallback?: { readonly label: string; value(): Value } | undefined
  /** Set by `hiera()` and its kin, with the levels that they put above a version 3 hierarchy. */
  readonly legacyLevels?: readonly string[] | undefined
  /** Records the search. */
  readonly trail?: Trail | undefined
}

/** The Hiera of one node. Every value that it gives belongs to the caller. */
export class NodeHiera {
  private readonly finder: Finder

  constructor(hiera: Hiera, overrides: PHash | undefined, fallbacks: PHash | undefined, reads: HieraReads) {
    this.finder = new Finder(hiera, overrides, fallbacks, reads)
  }

  /** Passes all that is found from now on through `amend`: Puppet hands out its own strings, and Ruby can change them. */
  amendResults(amend: (key: string, value: Value) => Value): void {
    const earlier = this.finder.amend
    this.finder.amend = (key, value) => amend(key, earlier ? earlier(key, value) : value)
  }

  lookup(key: string, scope: HieraScope, merge?: Value): Value | undefined {
    return this.finished(this.finder.find(key, this.finder.begin(scope), merge))
  }

  /** The value for a class's parameter. A null in the data gives way to the parameter's default; `:undef` does not. */
  parameter(key: string, scope: HieraScope, hasDefault: boolean): Value | undefined {
    const found = this.finder.find(key, this.finder.begin(scope))
    return found === null && hasDefault ? undefined : this.finished(found)
  }

  /**
   * For automatic parameter lookup, which mostly misses: a key of the class that none of these tables has
   * needs no `lookup`. Undefined while that cannot be told. `moduleName` is the first part of the class's name.
   */
  tablesFor(className: string, moduleName: string, scope: HieraScope): readonly PHash[] | undefined {
    return this.finder.tablesFor(className, moduleName, scope)
  }

  /** Answers as `lookup()` does, and fails as it does. */
  answer(request: LookupRequest, scope: HieraScope): Value {
    const { names, type, merge, overrides, defaults, fallback } = request
    const search = this.searchFor(request, scope)
    for (const name of names) {
      const override = overrides?.get(name)
      if (override !== undefined) return assertType(`Value found for key '${name}' in override hash`, type, override)
      const found = this.finished(this.finder.find(name, search, merge))
      if (found !== undefined) return this.checked(name, found, request, scope)
    }
    for (const name of names) {
      const value = defaults?.get(name)
      if (value !== undefined) return assertType(`Value found for key '${name}' in default values hash`, type, value)
    }
    if (fallback) return assertType(fallback.label, type, fallback.value())
    throw this.notFound(request, scope)
  }

  /** Where data files have a key's value, strongest first. It searches again, and slowly. */
  origins(key: string, scope: HieraScope, merge?: Value): Place[] {
    return this.trace(key, scope, { names: [key], merge }).origins()
  }

  /** Records how the `lookup_options` for a key come together. */
  traceOptions(key: string, scope: HieraScope, trail: Trail): void {
    this.finder.traceOptions(key, this.searchFor({ names: [key], trail }, scope))
  }

  private finished(found: Value | undefined): Value | undefined {
    return this.finder.hasMetSymbols && found !== undefined ? withoutSymbols(found) : found
  }

  private searchFor({ overrides, defaults, legacyLevels, trail }: LookupRequest, scope: HieraScope): Search {
    const search = this.finder.begin(scope)
    search.overrides = overrides
    search.defaults = defaults
    search.trail ??= trail
    if (legacyLevels) {
      search.legacy = true
      search.globalOnly ||= !this.finder.layers.hasModernEnvironment(scope)
      if (legacyLevels.length > 0) search.extraLevels = legacyLevels
    }
    return search
  }

  /** As much of a search as works: this serves to explain some other error, which it must not replace. */
  private trace(key: string, scope: HieraScope, request: LookupRequest): Trail {
    const search = this.searchFor(request, scope)
    search.trail = new Trail()
    try {
      this.finder.find(key, search, request.merge)
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
    }
    return search.trail
  }

  private checked(name: string, found: Value, request: LookupRequest, scope: HieraScope): Value {
    try {
      if (request.type) assertInstance('Found value', request.type, found, name)
      return found
    } catch (error) {
      const places = this.trace(name, scope, request).origins()
      if (error instanceof PuppetError)
        error.related.push(...places.map((place) => ({ label: `'${name}' is set here`, place })))
      throw error
    }
  }

  private notFound(request: LookupRequest, scope: HieraScope): PuppetError {
    const { names } = request
    const quoted = names.map((name) => `'${name}'`).join(', ')
    const what = names.length === 1 ? `the name ${quoted}` : `any of the names [${quoted}]`
    const [first] = names
    const hint = first === undefined ? undefined : this.whereWeLooked(first, this.trace(first, scope, request))
    const needs = names.map((key) => ({ key, type: request.type, found: undefined }))
    return new UnmetNeedError('LOOKUP_NOT_FOUND', `Function lookup() did not find a value for ${what}`, needs, { hint })
  }

  private whereWeLooked(name: string, trail: Trail): string {
    const paths = trail.filesSearched()
    if (paths.length === 0) return 'No data file of the hierarchy exists for this node.'
    const keys = paths.flatMap((path) => this.finder.hiera.dataFiles.knownKeys(path)).map(stringify)
    const shown = paths.map((path) => shownPath(this.finder.hiera.layout, path))
    return [didYouMean(name, keys), `Looked in ${shown.join(', ')}.`].filter(Boolean).join(' ')
  }
}
