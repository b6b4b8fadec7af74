import type { Catalog, Resource } from '@pupcat/catalog'
import { graphOfNode, type Relationship } from '@pupcat/check'
import { checkOptions, type Evaluated, withCompileErrors } from '@pupcat/compiler'
import type { NodeOptions, Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import { findResource } from '../explain/find-resource.ts'
import { type CatalogGraph, type GraphEdge, isOrdering } from './catalog-graph.ts'

export interface GraphOptions extends NodeOptions {
  /** The default is `classes`, unless `around` names something else. */
  readonly show?: 'classes' | 'resources' | undefined
  /** Keep only what is near this resource or class. */
  readonly around?: string | undefined
  /** How many steps from `around`, each way. The default is 1. */
  readonly depth?: number | undefined
}

export function graph(workspace: Workspace, options: GraphOptions): CatalogGraph {
  const { show, around, depth = 1, ...nodeOptions } = options
  workspace.admit(nodeOptions, 'graph()')
  const schema = z.object({
    show: z.optional(z.enum(['classes', 'resources'])),
    around: z.optional(z.string()),
    depth: z.int().check(z.gte(1)),
  })
  withCompileErrors(() => checkOptions(schema, { show, around, depth }, 'graph()'))
  const outcome = workspace.site.evaluate(nodeOptions, (node): CatalogGraph => {
    const { catalog } = node
    const centre = around === undefined ? undefined : findResource(catalog, around)
    const ofClasses = show ? show === 'classes' : !centre || centre.type === 'Class'
    const whole = (ofClasses ? classGraph : resourceGraph)(catalog, orderings(node))
    return centre ? cutAround(whole, (ofClasses ? classOf(centre) : centre).ref, depth) : whole
  })
  return workspace.settle(outcome)
}

/** The resources that every catalog has tell a reader nothing. */
function shown(catalog: Catalog): Resource[] {
  return catalog.resources().filter((resource) => resource.container !== undefined)
}

function orderings(node: Evaluated): GraphEdge[] {
  const kindOf = ({ cause, refreshes }: Relationship): GraphEdge['kind'] =>
    refreshes ? 'notifies' : cause.startsWith('auto') ? 'autorequired' : 'before'
  const { relationships } = graphOfNode(node)
  return relationships.map((one) => ({ from: one.source.ref, to: one.target.ref, kind: kindOf(one) }))
}

function containment(catalog: Catalog): GraphEdge[] {
  return catalog.edges().map(([container, content]) => ({ from: container.ref, to: content.ref, kind: 'contains' }))
}

function declarations(resources: readonly Resource[]): GraphEdge[] {
  return resources.flatMap(({ ref, container }) =>
    container ? [{ from: classOf(container.resource).ref, to: ref, kind: 'declares' }] : [],
  )
}

function resourceGraph(catalog: Catalog, orders: readonly GraphEdge[]): CatalogGraph {
  return assemble(catalog, shown(catalog), [...containment(catalog), ...orders])
}

/** Only orderings that name two classes are drawn: those between their resources would bury them. */
function classGraph(catalog: Catalog, orders: readonly GraphEdge[]): CatalogGraph {
  const classes = shown(catalog).filter(({ type }) => type === 'Class' || type === 'Node' || type === 'Stage')
  const declared = declarations(classes.filter(({ type }) => type !== 'Stage'))
  return assemble(catalog, classes, [...containment(catalog), ...declared, ...orders])
}

function classOf(resource: Resource): Resource {
  const { type, container } = resource
  return type === 'Class' || type === 'Node' || !container ? resource : classOf(container.resource)
}

/** A pair keeps one edge of structure and one of order: `contains` over `declares`, and `notifies` over the rest. */
function assemble(catalog: Catalog, resources: readonly Resource[], candidates: readonly GraphEdge[]): CatalogGraph {
  const vertices = new Set(resources.map(({ ref }) => ref))
  const edges = new Map<string, GraphEdge>()
  for (const edge of candidates) {
    const key = JSON.stringify([edge.from, edge.to, isOrdering(edge)])
    const isNew = !edges.has(key) || edge.kind === 'notifies'
    if (isNew && vertices.has(edge.from) && vertices.has(edge.to)) edges.set(key, edge)
  }
  return { version: 1, node: catalog.name, vertices: [...vertices], edges: [...edges.values()] }
}

/** What leads to `focus`, and what follows it. A path follows edges in one direction only, or it would reach every sibling. */
function cutAround(whole: CatalogGraph, focus: string, depth: number): CatalogGraph {
  const kept = new Set([focus])
  for (const [near, far] of [
    ['from', 'to'],
    ['to', 'from'],
  ] as const) {
    let frontier = new Set([focus])
    for (let step = 0; step < depth && frontier.size > 0; step++) {
      const reached = whole.edges.filter((edge) => frontier.has(edge[near])).map((edge) => edge[far])
      frontier = new Set(reached.filter((vertex) => !kept.has(vertex)))
      for (const vertex of frontier) kept.add(vertex)
    }
  }
  const vertices = whole.vertices.includes(focus) ? whole.vertices.filter((vertex) => kept.has(vertex)) : [focus]
  return { ...whole, focus, vertices, edges: whole.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)) }
}
