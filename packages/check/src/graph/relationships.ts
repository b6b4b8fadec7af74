import type { CatalogView, Location, ResourceView } from '@pupcat/catalog'
import { flatten } from '@pupcat/catalog'
import type { AutomaticCause } from '@pupcat/ruby'
import { rubyToString } from '@pupcat/types'
import { attributeOf, locationOf } from '../attributes.ts'
import type { ResourceIndex } from '../resource-index.ts'

const METAPARAMETERS = ['require', 'subscribe', 'before', 'notify'] as const

export type RelationshipAttribute = (typeof METAPARAMETERS)[number]

/** `source` is applied before `target`. */
export interface Relationship {
  readonly source: ResourceView
  readonly target: ResourceView
  readonly cause: RelationshipAttribute | AutomaticCause | 'arrow' | 'generate'
  /** Whether a change to `source` refreshes `target`. */
  readonly refreshes: boolean
  readonly location: Location | undefined
}

/** A relationship with a resource that the catalog lacks, such as a virtual one that nothing realized. */
export interface DanglingRelationship {
  readonly resource: ResourceView
  readonly attribute: RelationshipAttribute
  readonly ref: string
  readonly location: Location | undefined
}

export function pointsBack(cause: Relationship['cause']): boolean {
  return cause === 'require' || cause === 'subscribe' || cause === 'autorequire' || cause === 'autosubscribe'
}

/** The relationships that metaparameters and arrows declare. */
export function declaredRelationships(
  view: Pick<CatalogView, 'resources' | 'arrows'>,
  index: ResourceIndex,
): { found: Relationship[]; dangling: DanglingRelationship[] } {
  const arrows = new Map(
    view.arrows.map(({ source, attribute, target, location }) => [`${source} ${attribute} ${target}`, location]),
  )
  const found: Relationship[] = []
  const dangling: DanglingRelationship[] = []
  for (const resource of view.resources) {
    for (const attribute of METAPARAMETERS) {
      for (const ref of flatten(attributeOf(resource, attribute) ?? []).map(rubyToString)) {
        const other = index.resolveOnAgent(ref)
        const location = locationOf(resource, attribute)
        if (!other) {
          dangling.push({ resource, attribute, ref, location })
          continue
        }
        const arrow = arrows.get(`${resource.ref} ${attribute} ${other.ref}`)
        const [source, target] = pointsBack(attribute) ? [other, resource] : [resource, other]
        const refreshes = attribute === 'subscribe' || attribute === 'notify'
        found.push({ source, target, cause: arrow ? 'arrow' : attribute, refreshes, location: arrow ?? location })
      }
    }
  }
  return { found, dangling }
}
