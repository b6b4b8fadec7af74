import { PuppetError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Hiera } from '../hiera.ts'
import type { HieraReads } from '../inputs/hiera-reads.ts'
import type { Strategy } from '../merge/strategy.ts'
import type { HieraScope } from '../scope.ts'
import { dig, type LookupKey } from './key.ts'
import type { HierarchyLayer } from './layer.ts'
import { Layers, type Tier } from './layers.ts'
import { checkLookupOptions, type KeyOptions, LOOKUP_OPTIONS, LookupOptions } from './lookup-options.ts'
import type { Namespace } from './namespace.ts'
import { Search, type SearchHost } from './search.ts'

/** Finds one key for one node: reads `lookup_options`, searches the layers, digs and converts. */
export class Finder implements SearchHost {
  amend: ((key: string, value: Value) => Value) | undefined = undefined
  readonly fileData = new Map<string, Value>()
  readonly layers: Layers
  /** The search whose backend function is running. */
  hasMetSymbols = false
  private active: Search | undefined = undefined
  /** Those of every layer but the modules'. */
  private sharedOptions: LookupOptions | undefined = undefined

  constructor(
    readonly hiera: Hiera,
    given: PHash | undefined,
    fallbacks: PHash | undefined,
    readonly reads: HieraReads,
  ) {
    this.layers = new Layers(hiera, given, fallbacks)
  }

  begin(scope: HieraScope): Search {
    return this.active?.nested(scope) ?? new Search(this, scope)
  }

  callBackend(name: string, args: Value[], search: Search): Value {
    const outer = this.active
    this.active = search
    try {
      return search.scope.callFunction(name, args)
    } finally {
      this.active = outer
    }
  }

  tablesFor(className: string, moduleName: string, scope: HieraScope): PHash[] | undefined {
    const namespace = this.layers.namespace(moduleName)
    namespace.options ??= this.readOptions(namespace, this.begin(scope))
    return namespace.options.isFaulty ? undefined : this.layers.tablesFor(className, namespace, scope)
  }

  find(text: string, search: Search, merge?: Value): Value | undefined {
    const { trail } = search
    if (text === LOOKUP_OPTIONS || text.startsWith(`${LOOKUP_OPTIONS}.`)) {
      trail?.enter({ type: 'invalid_key', name: LOOKUP_OPTIONS }).leave()
      return undefined
    }
    const key = this.hiera.key(text)
    this.reads.keys.push(key.root)
    const namespace = this.layers.namespace(key.moduleName)
    if (key.moduleName === undefined) namespace.options ??= this.sharedOptions
    namespace.options ??= this.readOptions(namespace, search)
    const options = namespace.options.of(key)
    const isGiven = merge !== undefined && merge !== null
    const strategy = isGiven ? this.hiera.strategies.of(merge) : this.strategyOf(options)
    if (!isGiven && options?.strategy) trail?.enter({ type: 'merge_source', name: LOOKUP_OPTIONS }).leave()

    const secrecy = trail && options?.makesSensitive ? 1 : 0
    if (trail) trail.enter({ type: 'root', name: text }).secrecy += secrecy
    let value = digInto(this.layers.find(key, namespace, search, strategy), key, search)
    const { defaultLayer } = namespace
    if (value === undefined && defaultLayer && !search.globalOnly) {
      value = digInto(this.findDefault(key, namespace, defaultLayer, search), key, search)
    }
    if (value !== undefined && this.amend) value = this.amend(text, value)
    if (trail) trail.secrecy -= secrecy
    trail?.leave()
    return value === undefined || !options ? value : options.convert(text, value, search.scope, trail)
  }

  /** Searches for `lookup_options` itself, as they apply to a key, for the sake of the trail. */
  traceOptions(text: string, search: Search): void {
    const namespace = this.layers.namespace(this.hiera.key(text).moduleName)
    this.layers.find(this.hiera.key(LOOKUP_OPTIONS), namespace, search, this.hiera.strategies.hash)
  }

  private strategyOf(options: KeyOptions | undefined): Strategy {
    if (options?.strategy instanceof PuppetError) throw options.strategy
    return options?.strategy ?? this.hiera.strategies.first
  }

  private readOptions(namespace: Namespace, outer: Search): LookupOptions {
    const { hiera } = this
    const { hash } = hiera.strategies
    const search = outer.nested()
    const { trail, scope } = search
    const read = (tier: Tier): Value | undefined =>
      this.layers.layer(tier, namespace, scope)?.find(hiera.key(LOOKUP_OPTIONS), search, hash)
    const readShared = (tiers: readonly Tier[]): LookupOptions => {
      const found = tiers.flatMap((tier) => checkLookupOptions(read(tier), undefined) ?? [])
      const merged = hash.gather(found, undefined, (options) => options)
      return new LookupOptions(merged instanceof PHash ? merged : undefined, hiera)
    }

    trail?.enter({ type: 'root', name: LOOKUP_OPTIONS })
    let options: LookupOptions
    if (search.globalOnly) options = readShared(['given', 'global', 'fallback'])
    else {
      this.sharedOptions ??= readShared(['given', 'global', 'environment', 'fallback'])
      options = this.withModuleOptions(this.sharedOptions, read('module'), namespace.moduleName, search)
    }
    trail?.leave()
    return options
  }

  private withModuleOptions(
    shared: LookupOptions,
    found: Value | undefined,
    module: string | undefined,
    { trail }: Search,
  ): LookupOptions {
    if (found === undefined) return shared
    const own = checkLookupOptions(found, module)
    if (!own || !shared.written) return new LookupOptions(own, this.hiera)
    const parts = [
      ['Global and Environment', shared.written],
      [`Module ${module}`, own],
    ] as const
    const merged = this.hiera.strategies.hash.gather(parts, trail, ([name, options]) => {
      trail?.enter({ type: 'scope', name }).settle(LOOKUP_OPTIONS, options).leave()
      return options
    })
    return new LookupOptions(checkLookupOptions(merged, undefined), this.hiera)
  }

  /** A default hierarchy merges only as its own `lookup_options` say. */
  private findDefault(key: LookupKey, namespace: Namespace, layer: HierarchyLayer, search: Search): Value | undefined {
    const { trail } = search
    const { hiera } = this
    trail?.enter({ type: 'scope', name: `Searching default_hierarchy of module "${namespace.moduleName}"` })
    if (!namespace.defaultOptions) {
      trail?.enter({ type: 'scope', name: `Searching for "${LOOKUP_OPTIONS}"` })
      const found = layer.find(hiera.key(LOOKUP_OPTIONS), search.nested(), hiera.strategies.hash)
      namespace.defaultOptions = new LookupOptions(checkLookupOptions(found, namespace.moduleName), hiera)
      trail?.leave()
    }
    trail?.enter({ type: 'scope', name: `Searching for "${key.text}"` })
    const value = layer.find(key, search, this.strategyOf(namespace.defaultOptions.of(key)))
    trail?.leave()
    trail?.leave()
    return value
  }
}

function digInto(value: Value | undefined, key: LookupKey, search: Search): Value | undefined {
  return value === undefined ? value : dig(value, key.path, key.text, search.trail)
}
