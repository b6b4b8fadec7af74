import type { Value } from '@pupcat/types'
import type { ResourceKind } from '../resource-kind.ts'

/** Where something was written. A compiled catalog's locations are Places; a stored one has only these fields. */
export interface Location {
  readonly file: string | null
  readonly line: number
}

export interface ParameterView {
  /** Sensitive values stay wrapped. In a stored catalog, other rich values are hashes with a `__ptype`. */
  readonly value: Value
  /** The value as the catalog's JSON has it: rich data, in the clear even when `sensitive`. */
  readonly data: Value
  /** Whether the whole value is Sensitive. */
  readonly sensitive: boolean
  readonly location: Location | undefined
}

/** A resource as an agent receives it. */
export interface ResourceView {
  /** Capitalised: `File`, `Apache::Vhost`. */
  readonly type: string
  readonly title: string
  /** `File[/a]` */
  readonly ref: string
  /** Has no `info` for classes, defines, and the module types of a stored catalog. */
  readonly resourceKind: ResourceKind
  /** The JSON's `kind`. Catalogs from Puppet 6 have none. */
  readonly kind: string | undefined
  readonly tags: readonly string[]
  readonly exported: boolean
  readonly file: string | undefined
  readonly line: number | undefined
  /** Where a message about it points. For an included class, which has no `file`, that is the `include`. */
  readonly location: Location | undefined
  readonly parameters: ReadonlyMap<string, ParameterView>
}

/** `source` contains `target`. Both are references. */
export interface EdgeView {
  readonly source: string
  readonly target: string
}

/** A chaining arrow between two references. It also shows as a parameter of its source. */
export interface ArrowView extends EdgeView {
  readonly attribute: 'before' | 'notify'
  readonly location: Location
}

/** A finished catalog, whether it was just compiled or was stored as JSON. It has no virtual resources. */
export interface CatalogView {
  readonly name: string
  readonly environment: string
  readonly classes: readonly string[]
  readonly tags: readonly string[]
  readonly resources: readonly ResourceView[]
  readonly edges: readonly EdgeView[]
  /** Empty for a stored catalog. */
  readonly arrows: readonly ArrowView[]
  /** Whether it has been through PuppetDB, which leaves out, adds and respells some of a catalog. */
  readonly fromPuppetDb?: boolean | undefined
}

export function byReference<T extends { readonly ref: string }>(resources: readonly T[]): Map<string, T> {
  return new Map(resources.map((resource) => [resource.ref, resource]))
}

/** For each reference, the references of the resources that contain it directly. */
export function containersByReference(edges: readonly EdgeView[]): Map<string, string[]> {
  const containers = new Map<string, string[]>()
  for (const { source, target } of edges) if (!containers.get(target)?.push(source)) containers.set(target, [source])
  return containers
}
