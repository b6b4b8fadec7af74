import type { Value } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { unwrapped } from './output.ts'
import { flatten } from './reference.ts'
import type { Resource } from './resource.ts'
import type { ResourceView } from './view/index.ts'

/** A resource's `source` addresses, and how Puppet chooses among them. */
export interface SourceRequest {
  readonly addresses: readonly string[]
  /** Whether the files inside a folder are copied. */
  readonly recurse: boolean
  /** `sourceselect => all`: every folder that exists is used, not only the first. */
  readonly all: boolean
  /** Whether the copy gets its source's mode: `source_permissions` asks for that, and no `mode` overrules it. */
  readonly copiesMode: boolean
}

/** Each distinct one of a catalog. */
export function sourceRequestsOf(catalog: Catalog): SourceRequest[] {
  const found = new Map<string, SourceRequest>()
  for (const resource of catalog.declared) {
    const request = sourceRequestOf(resource)
    if (request) found.set(JSON.stringify(request), request)
  }
  return [...found.values()]
}

/** Undefined for a resource that fetches nothing from a `puppet:` address. Classes and defines only pass theirs on. */
export function sourceRequestOf(resource: Resource): SourceRequest | undefined {
  return resource.virtual || !resource.resourceKind.info ? undefined : requestOf((name) => resource.get(name))
}

export function sourceRequestOfView({ resourceKind, parameters }: ResourceView): SourceRequest | undefined {
  return resourceKind.info && requestOf((name) => parameters.get(name)?.value)
}

function requestOf(parameter: (name: string) => Value | undefined): SourceRequest | undefined {
  const source = parameter('source')
  if (source === undefined) return undefined
  const addresses = flatten([unwrapped(source)]).map((address) => String(unwrapped(address)))
  if (!addresses.some((address) => address.startsWith('puppet://'))) return undefined
  const recurse = /^(true|remote|inf)$/.test(String(parameter('recurse')))
  const copiesMode =
    /^use(_when_creating)?$/.test(String(parameter('source_permissions'))) && (parameter('mode') ?? null) === null
  return { addresses, recurse, all: parameter('sourceselect') === 'all', copiesMode }
}
