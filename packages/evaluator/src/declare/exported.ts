import type { Collector, Resource } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import type { ExportedSource } from '../request.ts'
import { parametersOfHash } from './parameters-of-hash.ts'
import { declareResource } from './resources.ts'

/** Declares, beside the collector, what other nodes export that it matches. */
export function importExported(compilation: Compilation, source: ExportedSource, collector: Collector): Resource[] {
  const { kind, container, place } = collector
  const received: Resource[] = []
  if (!(container instanceof Body)) return received
  compilation.layout.tracker.noteVolatile('exports')
  const depth = compilation.calls.enter({ kind: 'phase', name: 'exported resources', place, resource: undefined })
  for (const { title, node, parameters } of source(kind.typeName, collector.query)) {
    if (node === compilation.nodeName) continue
    const attributes = parametersOfHash(parameters, container.source, undefined)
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
  compilation.calls.leave(depth)
  return received
}
