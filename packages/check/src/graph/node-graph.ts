import { viewOfCatalog } from '@pupcat/catalog'
import type { Evaluated } from '@pupcat/compiler'
import { RelationshipGraph } from './graph.ts'
import { moduleRelations, type TypeContext } from './module-relations.ts'

/** The graph of a node that has just compiled, with the relationships of modules' own types. */
export function graphOfNode(node: Evaluated): RelationshipGraph {
  const view = viewOfCatalog(node.catalog)
  return new RelationshipGraph(view, moduleRelations(view, typeContextOf(node)))
}

export function typeContextOf({ compiler, request }: Pick<Evaluated, 'compiler' | 'request'>): TypeContext {
  return { layout: compiler.layout, ruby: compiler.evaluator.codebase.ruby, facts: request.facts }
}
