import { Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'
import { commonTraits, Trait } from './traits.ts'

const NONE: readonly Parameter[] = []

/**
 * Hands tags and metaparameters from each container to what it contains, breadth first.
 * Puppet does this only below `Class[main]`: a class that is merely included is not reached.
 */
export function handDownFrom(main: Resource): void {
  const queue = new Set([main])
  for (const container of queue) {
    const handed = container.has(Trait.handedDown) ? container.parameters.filter(isHandedDown) : NONE
    for (const resource of container.contents ?? []) {
      for (const { name, value, place } of handed) {
        if ((resource.get(name) ?? null) === null)
          resource.set(new Parameter(name, value, 'container', undefined, place))
      }
      resource.tags = resource.tags.inheriting(container.tags)
      if (resource.contents) queue.add(resource)
    }
  }
}

function isHandedDown({ name, value }: Parameter): boolean {
  return value !== null && (commonTraits(name) & Trait.handedDown) !== 0
}
