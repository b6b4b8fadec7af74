import { Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'

const HANDED_DOWN = ['noop', 'schedule', 'audit', 'loglevel', 'alias', 'tag', 'stage']

/**
 * Hands tags and metaparameters from each container to what it contains, breadth first.
 * Puppet does this only below `Class[main]`: a class that is merely included is not reached.
 */
export function handDownFrom(main: Resource): void {
  const queue = new Set([main])
  for (const container of queue) {
    if (!container.contents) continue
    const handed = container.parameters.filter(({ name, value }) => value !== null && HANDED_DOWN.includes(name))
    for (const resource of container.contents) {
      for (const { name, value, place } of handed) {
        if ((resource.get(name) ?? null) === null)
          resource.set(new Parameter(name, value, 'container', undefined, place))
      }
      resource.tags.inherit(container.tags)
      queue.add(resource)
    }
  }
}
