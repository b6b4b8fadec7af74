import type { Resource } from '@pupcat/catalog'
import { flatten, unwrapped } from '@pupcat/catalog'

/** A resource's `source` addresses, and how Puppet chooses among them. */
export interface SourceRequest {
  readonly addresses: readonly string[]
  /** Whether the files inside a folder are copied. */
  readonly recurse: boolean
  /** `sourceselect => all`: every folder that exists is used, not only the first. */
  readonly all: boolean
}

/** A file's bytes, or only their number where they are too many to show. */
export type FileContent = Uint8Array | number

/** A file that would be served differently. It is undefined on a side that does not have it. */
export interface SourceDifference {
  readonly address: string
  readonly before: FileContent | undefined
  readonly after: FileContent | undefined
}

export type CompareSources = (before: SourceRequest | undefined, after: SourceRequest | undefined) => SourceDifference[]

/** Undefined for a resource that fetches nothing from a `puppet:` address. Classes and defines only pass theirs on. */
export function sourceRequestOf(resource: Resource): SourceRequest | undefined {
  const source = resource.get('source')
  if (source === undefined || resource.virtual || resource.evaluated) return undefined
  const addresses = flatten([unwrapped(source)]).map((address) => String(unwrapped(address)))
  if (!addresses.some((address) => address.startsWith('puppet://'))) return undefined
  const recurse = /^(true|remote|inf)$/.test(String(resource.get('recurse')))
  return { addresses, recurse, all: resource.get('sourceselect') === 'all' }
}
