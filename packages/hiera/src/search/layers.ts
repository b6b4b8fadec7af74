import type { PHash, Value } from '@pupcat/types'
import type { LayerSetup } from '../config/reader.ts'
import type { Hiera } from '../hiera.ts'
import type { Strategy } from '../merge/strategy.ts'
import type { HieraScope } from '../scope.ts'
import type { LookupKey } from './key.ts'
import { HierarchyLayer, type Layer } from './layer.ts'
import { Namespace } from './namespace.ts'
import type { Search } from './search.ts'
import { EmptyLayer, GivenLayer, Version3Layer } from './special-layers.ts'

export type Tier = 'given' | 'global' | 'environment' | 'fallback' | 'module'

/** The layers of one node, each set up when a lookup first reaches it. */
export class Layers {
  private readonly given: Layer | undefined
  private readonly fallback: Layer | undefined
  private global: Layer | undefined = undefined
  private environment: Layer | undefined = undefined
  private readonly namespaces = new Map<string | undefined, Namespace>()
  private readonly allTiers: readonly Tier[]
  private readonly globalTiers: readonly Tier[]

  constructor(
    private readonly hiera: Hiera,
    given: PHash | undefined,
    fallbacks: PHash | undefined,
  ) {
    this.given = given && new GivenLayer(given, 'Data given for this node')
    this.fallback = fallbacks && new GivenLayer(fallbacks, "Data given for keys that the site's files lack")
    const above: Tier[] = given ? ['given', 'global'] : ['global']
    const below: Tier[] = fallbacks ? ['fallback'] : []
    this.globalTiers = [...above, ...below]
    this.allTiers = [...above, 'environment', ...below, 'module']
  }

  namespace(moduleName: string | undefined): Namespace {
    let namespace = this.namespaces.get(moduleName)
    if (!namespace) {
      namespace = new Namespace(moduleName)
      this.namespaces.set(moduleName, namespace)
    }
    return namespace
  }

  /** Searches every layer that `search` may see, but for the default hierarchy. */
  find(key: LookupKey, namespace: Namespace, search: Search, strategy: Strategy): Value | undefined {
    const ask = (tier: Tier): Value | undefined =>
      this.layer(tier, namespace, search.scope)?.find(key, search, strategy)
    if (search.globalOnly && this.globalTiers.length === 1) return ask('global')
    return strategy.gather(search.globalOnly ? this.globalTiers : this.allTiers, search.trail, ask)
  }

  /** What all layers offer for a class, or undefined while one of them has yet to be asked. */
  tablesFor(className: string, namespace: Namespace, scope: HieraScope): PHash[] | undefined {
    const tables: PHash[] = []
    const isKnown =
      namespace.layer?.offerTables(className, scope, tables) === true &&
      namespace.defaultLayer?.offerTables(className, scope, tables) !== false &&
      this.global?.offerTables(className, scope, tables) === true &&
      this.environment?.offerTables(className, scope, tables) === true &&
      this.fallback?.offerTables(className, scope, tables) !== false &&
      this.given?.offerTables(className, scope, tables) !== false
    return isKnown ? tables : undefined
  }

  hasModernEnvironment(scope: HieraScope): boolean {
    const layer = this.environmentLayer(scope)
    return layer instanceof HierarchyLayer && layer.config.version === 5
  }

  layer(tier: Tier, namespace: Namespace, scope: HieraScope): Layer | undefined {
    if (tier === 'given') return this.given
    if (tier === 'fallback') return this.fallback
    if (tier === 'environment') return this.environmentLayer(scope)
    if (tier === 'module') return namespace.layer ?? this.openModule(namespace, scope)
    if (!this.global) {
      const layer = open(this.hiera.globalSetup(), 'Global', undefined, scope)
      this.global =
        layer?.config.version === 3 ? new Version3Layer(layer, () => !this.hasModernEnvironment(scope)) : layer
    }
    return this.global
  }

  private environmentLayer(scope: HieraScope): Layer {
    this.environment ??= open(this.hiera.environmentSetup(), 'Environment', undefined, scope) ?? new EmptyLayer()
    return this.environment
  }

  private openModule(namespace: Namespace, scope: HieraScope): Layer {
    const name = namespace.moduleName
    const title = `Module "${name}"`
    const layer = name === undefined ? undefined : open(this.hiera.moduleSetup(name), title, name, scope)
    const defaults = layer?.config.defaultHierarchy
    if (layer && defaults) namespace.defaultLayer = new HierarchyLayer(layer.config, defaults, title, name)
    const module = name === undefined ? undefined : { name, exists: this.hiera.layout.module(name) !== undefined }
    namespace.layer = layer ?? new EmptyLayer(module)
    return namespace.layer
  }
}

function open(
  { config, warnings, strictError }: LayerSetup,
  title: string,
  module: string | undefined,
  scope: HieraScope,
): HierarchyLayer | undefined {
  for (const warning of warnings) scope.warnOnce(warning, warning)
  if (strictError) scope.readWatch?.noteStrict(strictError.message, strictError.place)
  return config && new HierarchyLayer(config, config.hierarchy, title, module)
}
