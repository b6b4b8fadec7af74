import { relative } from 'node:path'
import { Reference, type Resource } from '@pupcat/api'
import { distance } from 'fastest-levenshtein'
import type { ResourceName } from './types.ts'

export type Declared = Pick<Resource, 'type' | 'title' | 'ref' | 'parameters' | 'file' | 'line'>

export function toReference(name: ResourceName): Reference {
  if (name instanceof Reference) return name
  const [, type, title] = /^([\w:]+)\[(.*)\]$/s.exec(String(name)) ?? []
  if (type === undefined || title === undefined) {
    throw new TypeError(`Expected a resource such as 'File[/etc/motd]', but got '${String(name)}'`)
  }
  return new Reference(type, title.replace(/^(['"])(.*)\1$/s, '$2'))
}

/** A resource with the place that declares it. */
export function cite({ ref, file, line }: Declared): string {
  if (!file) return line === undefined ? ref : `${ref} (line ${line})`
  const short = relative(process.cwd(), file)
  return `${ref} (${short.startsWith('..') ? file : short}:${line})`
}

/** Resources from the likeliest to have been meant. `likeness` is how well one agrees otherwise, from 0 to 1. */
export function byLikeness(
  resources: readonly Declared[],
  type: string,
  title: string,
  likeness: (resource: Declared) => number = () => 0,
): Declared[] {
  const apart = (a: string, b: string): number =>
    distance(a.toLowerCase(), b.toLowerCase()) / Math.max(a.length, b.length, 1)
  const score = (resource: Declared): number =>
    apart(title, resource.title) +
    (resource.type === type ? 0 : 0.2 + apart(type, resource.type) / 2) -
    likeness(resource) / 4
  return resources
    .map((resource) => ({ resource, score: score(resource) }))
    .sort((a, b) => a.score - b.score)
    .map(({ resource }) => resource)
}
