import { byReference, type CatalogView, type Location, type ResourceView } from '@pupcat/catalog'
import { ResourceIndex } from '../resource-index.ts'
import { type Edge, shortestCycles, shortestPath, topologicalOrder, Vertex } from './digraph.ts'
import { impliedRelationships } from './implied.ts'
import type { Generated, ModuleRelations } from './module-relations.ts'
import { type DanglingRelationship, declaredRelationships, type Relationship } from './relationships.ts'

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

type Containment = [container: ResourceView, content: ResourceView]

/** When a resource starts and ends. For one that contains nothing, these are the same vertex. */
interface Span {
  readonly start: Vertex<Step>
  readonly end: Vertex<Step>
}

const NO_MODULES: ModuleRelations = { blocks: new Map(), generated: [] }

/** The order in which an agent may apply a catalog: containment, stages, metaparameters, arrows and autorequires. */
export class RelationshipGraph {
  readonly index: ResourceIndex
  /** Between the catalog's resources, as declared or implied, with containers not expanded. */
  readonly relationships: readonly Relationship[]
  readonly dangling: readonly DanglingRelationship[]
  private readonly spans = new Map<ResourceView, Span>()

  /** Without `modules`, only the built-in types add relationships. Paths and cycles may lead through what they generate. */
  constructor(
    readonly view: CatalogView,
    { blocks, generated }: ModuleRelations = NO_MODULES,
  ) {
    this.index = new ResourceIndex(view.resources)
    const added = new Set(generated.map(({ resource }) => resource))
    const resources = [...view.resources, ...added]
    const index = added.size === 0 ? this.index : new ResourceIndex(resources)
    const { found, dangling } = declaredRelationships({ resources, arrows: view.arrows }, index)
    const declared = [...found, ...generated.map(generationOf)]
    const steps = [...declared, ...impliedRelationships(resources, index, declared, blocks)]
    this.relationships = steps.filter(({ source, target }) => !added.has(source) && !added.has(target))
    this.dangling = dangling.filter(({ resource }) => !added.has(resource))

    const containment = containmentOf(view, generated)
    const containers = new Set(containment.map(([container]) => container))
    for (const resource of resources) {
      const start = new Vertex<Step>()
      this.spans.set(resource, { start, end: containers.has(resource) ? new Vertex() : start })
    }
    for (const step of steps) this.spanOf(step.source).end.connect(this.spanOf(step.target).start, step)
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

  /** The catalog's resources as an agent applies them: in the manifest's order, where no relationship says otherwise. */
  applyOrder(): ResourceView[] {
    const owners = new Map<Vertex<Step>, ResourceView>()
    for (const [resource, { start, end }] of this.spans) owners.set(start, resource).set(end, resource)
    const own = new Set(this.view.resources)
    const ordered = topologicalOrder([...owners.keys()]).flatMap((vertex) => owners.get(vertex) ?? [])
    return [...new Set(ordered)].filter((resource) => own.has(resource))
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

function generationOf({ resource, generator, comesFirst }: Generated): Relationship {
  const [source, target] = comesFirst ? [resource, generator] : [generator, resource]
  return { source, target, cause: 'generate', refreshes: false, location: generator.location }
}

/** A generated resource is in its generator's container. */
function containmentOf({ resources, edges }: CatalogView, generated: readonly Generated[]): Containment[] {
  const known = byReference(resources)
  const pairs = edges.flatMap(({ source, target }): Containment[] => {
    const [container, content] = [known.get(source), known.get(target)]
    return container && content ? [[container, content]] : []
  })
  const containerOf = new Map(generated.length === 0 ? [] : pairs.map(([container, content]) => [content, container]))
  for (const { resource, generator } of generated) {
    const container = containerOf.get(generator)
    if (!container) continue
    containerOf.set(resource, container)
    pairs.push([container, resource])
  }
  return pairs
}

function stepsOf(edges: readonly Edge<Step>[]): Step[] {
  return edges.map(({ label }) => label)
}

function reachable(start: Vertex<Step>, neighbours: (vertex: Vertex<Step>) => Vertex<Step>[]): Set<Vertex<Step>> {
  const found = new Set([start])
  for (const vertex of found) for (const neighbour of neighbours(vertex)) found.add(neighbour)
  return found
}
