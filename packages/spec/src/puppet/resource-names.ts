import { flatten, type ResourceView } from '@pupcat/catalog'
import type { Value } from '@pupcat/types'

/** In rspec-puppet's catalog a resource goes by its title and its aliases. Only a relationship finds one by its namevar. */
export function isKnownAs(
  resource: Pick<ResourceView, 'title' | 'resourceKind'>,
  aliases: Value | undefined,
  title: string,
): boolean {
  const names = [resource.title, ...flatten(aliases ?? [])]
  return names.includes(title) || (!title.startsWith('::') && names.includes(resource.resourceKind.title(title).key))
}
