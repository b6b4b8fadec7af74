import { type Collector, matches, Resource } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import type { ExportedResource } from '../request.ts'
import { parametersOfHash } from './parameters-of-hash.ts'
import { declareResource } from './resources.ts'

/** Declares, beside the collector, what other nodes export that it matches. */
export function importExported(
  compilation: Compilation,
  exportedOfType: (type: string) => Iterable<ExportedResource>,
  collector: Collector,
): Resource[] {
  const { kind, container, place } = collector
  const received: Resource[] = []
  if (!(container instanceof Body)) return received
  for (const { title, node, tags, parameters } of exportedOfType(kind.typeName)) {
    if (node === compilation.nodeName) continue
    const attributes = parametersOfHash(parameters, container.source, undefined)
    // The query sees it as its own node exported it: with those tags, and without this node's.
    const candidate = new Resource(kind, title, 'unknown', attributes, undefined, undefined, undefined)
    for (const tag of tags) candidate.tags.addIfValid(tag)
    candidate.tags.add(parameters.get('tag') ?? null)
    if (!matches(collector.query, candidate)) continue
    let resource = compilation.catalog.find(kind.typeName, title)
    if (resource && resource.collectedFrom !== node) {
      const message = `A duplicate resource was found while collecting exported resources, with the type and title ${resource.ref}`
      const hint = `${node} exports it, and ${resource.collectedFrom ? `so does ${resource.collectedFrom}` : 'this node declares it'}.`
      const related = resource.place && [{ label: 'declared here', place: resource.place }]
      throw new PuppetError('DUPLICATE_RESOURCE', message, { place, hint, related })
    }
    if (resource) continue
    resource = declareResource(container, kind, title, attributes, 'regular', undefined)
    resource.collectedFrom = node
    resource.includedAt = place
    received.push(resource)
  }
  return received
}
