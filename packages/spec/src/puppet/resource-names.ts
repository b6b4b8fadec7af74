import { flatten, type ResourceView } from '@pupcat/catalog'
import { attributeOf } from '@pupcat/check'
import { rubyToString, type Value } from '@pupcat/types'

const RELATIONSHIPS = ['require', 'subscribe', 'notify', 'before']

/** In rspec-puppet's catalog a resource goes by its title and its aliases. Only a relationship finds one by its namevar. */
export function isKnownAs(
  resource: Pick<ResourceView, 'title' | 'resourceKind'>,
  aliases: Value | undefined,
  title: string,
): boolean {
  const names = [resource.title, ...flatten(aliases ?? [])]
  return names.includes(title) || (!title.startsWith('::') && names.includes(resource.resourceKind.title(title).key))
}

/** The value of a type's first namevar in the alphabet, which for a package is not its name. */
export function keyOf(resource: ResourceView): string | undefined {
  const [namevar] = resource.resourceKind.info?.namevars.toSorted() ?? []
  const value = namevar === undefined ? undefined : attributeOf(resource, namevar)
  return typeof value === 'string' ? value : undefined
}

/**
 * What `with_all_deps` adds to `compile`: the first reference that is not exactly a resource's title, its only alias or
 * its key. So it refuses `File['/a/']` for `/a`, which an agent takes.
 */
export function unknownDependency(resources: readonly ResourceView[]): string | undefined {
  const known = new Set(
    resources.flatMap((resource) => {
      const names = [
        resource.title,
        resource.parameters.get('alias')?.value,
        keyOf(resource) ?? attributeOf(resource, 'name'),
      ]
      return names.flatMap((name) => (typeof name === 'string' ? `${resource.type}[${name}]` : []))
    }),
  )
  for (const { ref, parameters } of resources) {
    // A reference that is written as a string is not looked at.
    const references = RELATIONSHIPS.flatMap((name) => flatten(parameters.get(name)?.value ?? []))
      .filter((value) => value !== null && typeof value !== 'string')
      .map(rubyToString)
    const unknown = references.find((other) => !known.has(other) && !other.startsWith('Class['))
    if (unknown !== undefined) return `${unknown} used in ${ref}`
  }
  return undefined
}
