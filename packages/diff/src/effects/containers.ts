import { type CatalogView, containersByReference, type ResourceView } from '@pupcat/catalog'
import type { ComparedResource } from '../compare/compared.ts'

const STRUCTURAL_TYPES = ['Class', 'Node', 'Stage', 'Anchor']

/** Tells the resources that only give a catalog its structure from those that stand for something on the machine. */
export class Containers {
  private readonly holders: ReadonlySet<string>
  private readonly oldContainers: ReadonlyMap<string, string[]>
  private readonly newContainers: ReadonlyMap<string, string[]>

  constructor(before: CatalogView, after: CatalogView) {
    this.holders = new Set([...before.edges, ...after.edges].map(({ source }) => source))
    this.oldContainers = containersByReference(before.edges)
    this.newContainers = containersByReference(after.edges)
  }

  /** A stored catalog may not say what is a define, but then its name or its contents do. */
  isStructural({ type, ref, kind, resourceKind }: ResourceView): boolean {
    if (STRUCTURAL_TYPES.includes(type)) return true
    if (resourceKind.info) return false
    return resourceKind.source !== undefined || kind === 'defined_type' || type.includes('::') || this.holders.has(ref)
  }

  /** The references of what contains the resource, at any depth. */
  around({ resource, after }: ComparedResource): Set<string> {
    const containers = after ? this.newContainers : this.oldContainers
    const found = new Set(containers.get(resource.ref))
    for (const ref of found) for (const outer of containers.get(ref) ?? []) found.add(outer)
    return found
  }
}
