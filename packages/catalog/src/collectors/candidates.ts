import type { Catalog } from '../catalog.ts'
import { flatten } from '../reference.ts'
import type { Resource } from '../resource.ts'
import type { Query } from './query.ts'

/** An index costs about this many scans to build. */
const SCANS_BEFORE_INDEXING = 24
const SMALL_TYPE = 16

interface AttributeIndex {
  scans: number
  byValue: Map<string, Resource[]> | undefined
}

/** Narrows the resources that a query must test, so that many collectors over many resources stay linear. */
export class Candidates {
  private readonly byAttribute = new Map<string, Map<string, AttributeIndex>>()

  constructor(private readonly catalog: Catalog) {}

  /** Every resource of the type that may match, in the order of declaration. */
  for(type: string, query: Query): readonly Resource[] {
    const all = this.catalog.ofType(type)
    return (all.length > SMALL_TYPE && this.narrow(type, query)) || all
  }

  /** Call it when resources were added, or with an attribute whose values changed. */
  forget(attribute?: string): void {
    if (attribute === undefined) this.byAttribute.clear()
    else this.byAttribute.delete(attribute)
  }

  private narrow(type: string, query: Query): readonly Resource[] | undefined {
    if (query.test === 'and') return this.narrow(type, query.left) ?? this.narrow(type, query.right)
    if (query.test === 'tagged' && query.tags.length === 1) return this.having(type, 'tag', query.tags[0] ?? '')
    if (query.test !== '==' || typeof query.value !== 'string') return undefined
    return this.having(type, query.attribute, query.value.toLowerCase())
  }

  private having(type: string, attribute: string, value: string): readonly Resource[] | undefined {
    const byType = this.byAttribute.get(attribute) ?? new Map<string, AttributeIndex>()
    const index = byType.get(type) ?? { scans: 0, byValue: undefined }
    this.byAttribute.set(attribute, byType.set(type, index))
    if (++index.scans <= SCANS_BEFORE_INDEXING) return undefined
    index.byValue ??= indexBy(this.catalog.ofType(type), attribute)
    return index.byValue.get(value) ?? []
  }
}

function indexBy(resources: readonly Resource[], attribute: string): Map<string, Resource[]> {
  const index = new Map<string, Resource[]>()
  for (const resource of resources) {
    for (const value of attribute === 'tag' ? tagsInReach(resource) : flatten(resource.get(attribute) ?? null)) {
      if (typeof value !== 'string') continue
      const found = index.get(value.toLowerCase())
      if (!found) index.set(value.toLowerCase(), [resource])
      else if (found.at(-1) !== resource) found.push(resource)
    }
  }
  return index
}

function tagsInReach(resource: Resource): string[] {
  return resource.container ? [...resource.tagList(), ...tagsInReach(resource.container.resource)] : resource.tagList()
}
