import type { Place } from '@pupcat/diagnostics'
import { RichValue, type Value } from '@pupcat/types'
import type { Container } from '../container.ts'
import type { Parameter } from '../parameter.ts'
import type { Resource } from '../resource.ts'
import type { ResourceKind } from '../resource-kind.ts'
import type { Query } from './query.ts'

/** `File <| ... |>` or `File <<| ... |>>`. It is a value, so that it can stand beside an arrow. */
export class Collector extends RichValue {
  readonly collected = new Set<Resource>()
  /** In `a -> collector -> b`, what `b` follows when the collector finds nothing. */
  standIn: Value[] | undefined = undefined
  /** Whether it has asked for other nodes' resources. */
  imported = false
  /** How many resources the catalog had on its last pass, and the catalog's `revision` then. */
  seenResources = 0
  seenRevision = 0

  constructor(
    readonly kind: ResourceKind,
    readonly exported: boolean,
    readonly query: Query,
    readonly overrides: readonly Parameter[] | undefined,
    readonly container: Container,
    readonly place: Place,
  ) {
    super()
  }

  hashKey(): string {
    return `collector:${this.place.file}:${this.place.at}`
  }

  toString(): string {
    return `${this.exported ? 'Exported' : 'Catalog'}-Collector[${this.kind.typeName}]`
  }
}
