import type { ResourceView } from '@pupcat/catalog'
import type { AutomaticBlock } from '@pupcat/ruby'
import { locationOf } from '../attributes.ts'
import type { ResourceIndex } from '../resource-index.ts'
import { type AutomaticRelationship, automaticRelationships } from './automatic.ts'
import { ANY_TYPE, type ModuleRelations } from './module-relations.ts'
import { pointsBack, type Relationship } from './relationships.ts'

/**
 * The automatic relationships, less those between two resources that are already related directly, either way.
 * So where two resources each ask to come after the other, the first in the catalog wins.
 */
export function impliedRelationships(
  resources: readonly ResourceView[],
  index: ResourceIndex,
  declared: readonly Relationship[],
  blocks: ModuleRelations['blocks'],
): Relationship[] {
  const related = new Map(resources.map((resource) => [resource, new Set<ResourceView>()]))
  const relate = (a: ResourceView, b: ResourceView): void => {
    related.get(a)?.add(b)
    related.get(b)?.add(a)
  }
  for (const { source, target } of declared) relate(source, target)

  // A module's block that could not be run may order such a pair the other way. Keeping this one could invent a cycle.
  const unrun = new Map<ResourceView, AutomaticBlock[]>()
  const mayHaveAsked = (resource: ResourceView, other: ResourceView, comesAfter: boolean): boolean =>
    (unrun.get(resource) ?? []).some(
      ({ cause, type }) => pointsBack(cause) === comesAfter && (type === ANY_TYPE || type === other.type.toLowerCase()),
    )

  const implied: Relationship[] = []
  const add = (resource: ResourceView, { cause, other, attribute }: AutomaticRelationship): void => {
    const [source, target] = pointsBack(cause) ? [other, resource] : [resource, other]
    if (related.get(resource)?.has(other)) return
    if (mayHaveAsked(source, target, true) || mayHaveAsked(target, source, false)) return
    relate(resource, other)
    const refreshes = cause === 'autonotify' || cause === 'autosubscribe'
    implied.push({ source, target, cause, refreshes, location: locationOf(resource, attribute) })
  }
  for (const resource of resources) {
    const own = blocks.get(resource)
    if (!own) for (const found of automaticRelationships(resource, index)) add(resource, found)
    for (const block of own ?? []) {
      if (!block.refs) unrun.set(resource, [...(unrun.get(resource) ?? []), block])
      const others = (block.refs ?? []).flatMap((ref) => index.resolveOnAgent(ref) ?? [])
      for (const other of others) add(resource, { cause: block.cause, other })
    }
  }
  return implied
}
