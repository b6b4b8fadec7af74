import { type Catalog, coreResourceType, type Resource, ResourceKind, vendoredResourceType } from '@pupcat/catalog'
import { PFloat, PHash, Sensitive, type Value } from '@pupcat/types'

/** Where something was written. A compile's locations are Places; a catalog read from JSON has only these fields. */
export interface Location {
  readonly file: string | null
  readonly line: number
}

/** A resource as an agent receives it. */
export interface ResourceView {
  /** Capitalised: `File`, `Apache::Vhost`. */
  readonly type: string
  readonly title: string
  /** `File[/a]` */
  readonly ref: string
  /** Has no `info` for classes, defines, and module types in a catalog read from JSON. */
  readonly kind: ResourceKind
  /** As the catalog shows them, but Sensitive values stay wrapped. */
  readonly parameters: ReadonlyMap<string, Value>
  readonly location: Location | undefined
  /** For the parameters whose own place is known. */
  readonly parameterLocations: ReadonlyMap<string, Location>
}

export interface Arrow {
  readonly source: ResourceView
  readonly target: ResourceView
  readonly attribute: 'before' | 'notify'
  readonly location: Location
}

/** What checks and the relationship graph need of a catalog. */
export interface CatalogView {
  readonly resources: readonly ResourceView[]
  readonly containment: readonly (readonly [container: ResourceView, content: ResourceView])[]
  /** The chaining arrows, where known. Each also shows as a parameter of its source. */
  readonly arrows: readonly Arrow[]
}

/** The parts of a catalog's JSON that a view is made from. */
export interface CatalogJson {
  readonly resources: readonly {
    readonly type: string
    readonly title: string
    readonly file?: string | null | undefined
    readonly line?: number | null | undefined
    readonly parameters?: Readonly<Record<string, unknown>> | undefined
    readonly sensitive_parameters?: readonly string[] | undefined
  }[]
  readonly edges: readonly { readonly source: string; readonly target: string }[]
}

export function viewOfCatalog(catalog: Catalog): CatalogView {
  const views = new Map(catalog.resources().map((resource) => [resource, viewOfResource(resource)]))
  return {
    resources: [...views.values()],
    containment: catalog.edges().flatMap(([container, content]) => pairOf(views, container, content)),
    arrows: catalog.arrows().flatMap(({ attribute, place, ...ends }) =>
      pairOf(views, ends.source, ends.target).map(([source, target]) => ({
        source,
        target,
        attribute,
        location: place,
      })),
    ),
  }
}

export function viewOfJson(catalog: CatalogJson): CatalogView {
  const kinds = new Map<string, ResourceKind>()
  const views = new Map<string, ResourceView>()
  for (const { type, title, file, line, parameters = {}, sensitive_parameters: secrets } of catalog.resources) {
    const name = type.toLowerCase()
    const kind = kinds.get(type) ?? new ResourceKind(type, coreResourceType(name) ?? vendoredResourceType(name))
    kinds.set(type, kind)
    const values = Object.entries(parameters).map(([key, json]): [string, Value] => [
      key,
      secrets?.includes(key) ? new Sensitive(valueOfJson(json)) : valueOfJson(json),
    ])
    const location = typeof line === 'number' ? { file: file || null, line } : undefined
    const ref = `${type}[${title}]`
    views.set(ref, { type, title, ref, kind, parameters: new Map(values), location, parameterLocations: new Map() })
  }
  return {
    resources: [...views.values()],
    containment: catalog.edges.flatMap(({ source, target }) => pairOf(views, source, target)),
    arrows: [],
  }
}

function viewOfResource(resource: Resource): ResourceView {
  const parameters = new Map<string, Value>()
  const parameterLocations = new Map<string, Location>()
  resource.forEachParameter((name, value, { place }) => {
    parameters.set(name, value)
    if (place) parameterLocations.set(name, place)
  })
  const { type, title, ref, resourceKind: kind } = resource
  return { type, title, ref, kind, parameters, location: resource.place ?? resource.includedAt, parameterLocations }
}

function pairOf<K>(views: ReadonlyMap<K, ResourceView>, first: K, second: K): [ResourceView, ResourceView][] {
  const a = views.get(first)
  const b = views.get(second)
  return a && b ? [[a, b]] : []
}

function valueOfJson(json: unknown): Value {
  if (typeof json === 'number') return Number.isInteger(json) ? json : new PFloat(json)
  if (typeof json === 'string' || typeof json === 'boolean' || typeof json === 'bigint') return json
  if (typeof json !== 'object' || json === null) return null
  if (Array.isArray(json)) return json.map(valueOfJson)
  const hash = new PHash(Object.entries(json).map(([key, item]) => [key, valueOfJson(item)]))
  return hash.get('__ptype') === 'Sensitive' ? new Sensitive(hash.get('__pvalue') ?? null) : hash
}
