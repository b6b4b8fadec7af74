import { byReference, type CatalogView, type Location, type ResourceView } from '@pupcat/catalog'
import { ResourceIndex } from '../resource-index.ts'
import { type Edge, shortestCycles, shortestPath, Vertex } from './digraph.ts'
import {
  type DanglingRelationship,
  declaredRelationships,
  impliedRelationships,
  type Relationship,
} from './relationships.ts'

/** A container starts before what it holds (`enter`), and ends after it (`leave`). */
export interface ContainmentStep {
  readonly source: ResourceView
  readonly target: ResourceView
  readonly cause: 'enter' | 'leave'
  /** Where the contained resource was declared. */
  readonly location: Location | undefined
}

/** One step of an ordering: `source` comes before `target`. */
export type Step = Relationship | ContainmentStep

/** When a resource starts and ends. For one that contains nothing, these are the same vertex. */
interface Span {
  readonly start: Vertex<Step>
  readonly end: Vertex<Step>
}

/** The order in which an agent may apply a catalog: containment, stages, metaparameters, arrows and autorequires. */
export class RelationshipGraph {
  readonly index: ResourceIndex
  /** As declared or implied, with containers not expanded. */
  readonly relationships: readonly Relationship[]
  readonly dangling: readonly DanglingRelationship[]
  private readonly spans = new Map<ResourceView, Span>()

  constructor(readonly view: CatalogView) {
    this.index = new ResourceIndex(view.resources)
    const { found, dangling } = declaredRelationships(view, this.index)
    this.relationships = [...found, ...impliedRelationships(view, this.index, found)]
    this.dangling = dangling

    const containment = containmentOf(view)
    const containers = new Set(containment.map(([container]) => container))
    for (const resource of view.resources) {
      const start = new Vertex<Step>()
      this.spans.set(resource, { start, end: containers.has(resource) ? new Vertex() : start })
    }
    for (const step of this.relationships) this.spanOf(step.source).end.connect(this.spanOf(step.target).start, step)
    for (const [container, content] of containment) {
      const outer = this.spanOf(container)
      const inner = this.spanOf(content)
      const { location } = content
      outer.start.connect(inner.start, { source: container, target: content, cause: 'enter', location })
      inner.end.connect(outer.end, { source: content, target: container, cause: 'leave', location })
    }
  }

  /** The fewest steps by which all of `first` is applied before any of `second`, if it is. */
  orderPath(first: ResourceView, second: ResourceView): Step[] | undefined {
    return this.path(first, second, () => true)
  }

  /** The fewest steps by which a change to `first` refreshes `second`: one notification, with the containers around it. */
  notifyPath(first: ResourceView, second: ResourceView): Step[] | undefined {
    const { end } = this.spanOf(first)
    const { start } = this.spanOf(second)
    const above = reachable(end, (vertex) =>
      vertex.outgoing.filter(({ label }) => label.cause === 'leave').map(({ to }) => to),
    )
    const around = reachable(start, (vertex) =>
      vertex.incoming.filter(({ label }) => label.cause === 'enter').map(({ from }) => from),
    )
    return this.path(first, second, ({ from, to, label }) => {
      if (label.cause === 'leave') return above.has(from)
      if (label.cause === 'enter') return around.has(to)
      return 'refreshes' in label && label.refreshes && above.has(from) && around.has(to)
    })
  }

  notifies(first: ResourceView, second: ResourceView): boolean {
    return this.notifyPath(first, second) !== undefined
  }

  /** The shortest cycle of each knot of resources that wait for each other, shortest first. */
  cycles(): Step[][] {
    const vertices = Array.from(this.spans.values(), ({ start }) => start)
    return shortestCycles(vertices)
      .map(stepsOf)
      .sort((a, b) => a.length - b.length)
  }

  private path(first: ResourceView, second: ResourceView, follows: (edge: Edge<Step>) => boolean): Step[] | undefined {
    const edges = shortestPath(this.spanOf(first).end, this.spanOf(second).start, follows)
    return edges && stepsOf(edges)
  }

  private spanOf(resource: ResourceView): Span {
    const span = this.spans.get(resource)
    if (!span) throw new Error(`${resource.ref} is not of this catalog`)
    return span
  }
}

function containmentOf({ resources, edges }: CatalogView): [container: ResourceView, content: ResourceView][] {
  const known = byReference(resources)
  return edges.flatMap(({ source, target }): [ResourceView, ResourceView][] => {
    const [container, content] = [known.get(source), known.get(target)]
    return container && content ? [[container, content]] : []
  })
}

function stepsOf(edges: readonly Edge<Step>[]): Step[] {
  return edges.map(({ label }) => label)
}

function reachable(start: Vertex<Step>, neighbours: (vertex: Vertex<Step>) => Vertex<Step>[]): Set<Vertex<Step>> {
  const found = new Set([start])
  for (const vertex of found) for (const neighbour of neighbours(vertex)) found.add(neighbour)
  return found
}
