import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Catalog } from '../catalog.ts'
import type { Overrides } from '../overrides.ts'
import type { Parameter } from '../parameter.ts'
import type { Reference } from '../reference.ts'
import type { Resource } from '../resource.ts'
import { Candidates } from './candidates.ts'
import { Collector } from './collector.ts'
import { ignoresAttributes, matches } from './query.ts'

const NONE: readonly Resource[] = []

/** A call of `realize`, with the references that it has not found yet. */
interface Realization {
  missing: readonly Reference[]
  readonly place: Place | undefined
}

/** Declares the resources of other nodes that the collector matches, and returns those that are new. */
export type Importer = (collector: Collector) => Resource[]

/** The collectors and `realize` calls of one compilation. They run again until nothing new turns up. */
export class Collection {
  private readonly searches: (Collector | Realization)[] = []
  private readonly candidates: Candidates

  /** With no `importer`, `<<| |>>` collects nothing, as in a Puppet without storeconfigs. */
  constructor(
    private readonly catalog: Catalog,
    private readonly overrides: Overrides,
    private readonly importer: Importer | undefined,
  ) {
    this.candidates = new Candidates(catalog)
  }

  add(collector: Collector): void {
    if (!collector.exported || this.importer) this.searches.push(collector)
  }

  realize(references: readonly Reference[], place: Place | undefined): void {
    this.searches.push({ missing: references, place })
  }

  /** One pass over all of them. True when one found something new. */
  run(): boolean {
    this.candidates.forget()
    let found = false
    for (const search of this.searches) {
      if (search instanceof Collector ? this.collect(search) : this.realizeFound(search)) found = true
    }
    return found
  }

  failOnUnrealized(): void {
    const open = this.searches.flatMap((search) => (search instanceof Collector || !search.missing[0] ? [] : [search]))
    if (open.length === 0) return
    const message = `Failed to realize virtual resources ${open.flatMap(({ missing }) => missing).join(', ')}`
    throw new PuppetError('UNKNOWN_RESOURCE', message, { place: open[0]?.place })
  }

  private realizeFound(realization: Realization): boolean {
    const before = realization.missing.length
    if (before === 0) return false
    realization.missing = realization.missing.filter((reference) => {
      const resource = this.catalog.resolve(reference)
      resource?.realize(realization.place)
      return !resource
    })
    return realization.missing.length < before
  }

  private collect(collector: Collector): boolean {
    const { collected, query, exported } = collector
    let found: Resource[] | undefined
    for (const resource of this.newCandidates(collector)) {
      if (resource.container === undefined || (exported && !resource.exported)) continue
      if (!matches(query, resource) || collected.has(resource)) continue
      found ??= []
      found.push(resource)
    }
    if (exported && !collector.imported) {
      collector.imported = true
      found = [...(found ?? []), ...(this.importer?.(collector) ?? [])]
      this.candidates.forget()
    }
    if (!found?.length) return false
    for (const resource of found) {
      resource.realize(collector.place)
      collected.add(resource)
    }
    if (collector.overrides) this.override(collector, [...collector.overrides], found)
    return true
  }

  /** Leaves out those that it has seen on an earlier pass, where their verdict cannot have changed. */
  private newCandidates(collector: Collector): readonly Resource[] {
    const { query, kind, seenResources, seenRevision } = collector
    const { declared, revision } = this.catalog
    collector.seenResources = declared.length
    collector.seenRevision = revision
    const mayPassOver = seenResources > 0 && revision === seenRevision && ignoresAttributes(query)
    if (mayPassOver && seenResources === declared.length) return NONE
    const candidates = this.candidates.for(kind.typeName, query)
    if (!mayPassOver) return candidates
    let start = candidates.length
    while (start > 0 && (candidates[start - 1]?.index ?? 0) >= seenResources) start--
    return start === candidates.length ? NONE : candidates.slice(start)
  }

  private override(collector: Collector, parameters: Parameter[], resources: readonly Resource[]): void {
    const { container, place } = collector
    // The defaults around the collector ride along with its block.
    container.fillDefaults(collector.kind.typeName, parameters)
    this.overrides.allowAll(container.source)
    for (const resource of resources) this.overrides.apply(resource, { parameters, source: container.source, place })
    for (const { name } of parameters) this.candidates.forget(name)
  }
}
