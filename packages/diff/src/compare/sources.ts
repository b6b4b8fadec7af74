import type { Resource, ResourceView } from '@pupcat/catalog'
import { flatten, unwrapped } from '@pupcat/catalog'
import type { Value } from '@pupcat/types'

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

/** A file's bytes, or only their number where they are too many to show. */
export type FileContent = Uint8Array | number

/** A file that would be served differently. It is undefined on a side that does not have it. */
interface ContentDifference {
  readonly address: string
  readonly before: FileContent | undefined
  readonly after: FileContent | undefined
}

/** A file that has gained or lost the executable bit, which is all that git keeps of a mode. */
interface ModeDifference {
  readonly address: string
  readonly isExecutable: boolean
}

export type SourceDifference = ContentDifference | ModeDifference

export type CompareSources = (before: SourceRequest | undefined, after: SourceRequest | undefined) => SourceDifference[]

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
