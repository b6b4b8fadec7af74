import { checkCatalog, RelationshipGraph, viewOfCatalog } from '@pupcat/check'
import type { NodeRequest } from '@pupcat/evaluator'
import type { Engine, Evaluated } from '../environment/engine.ts'
import { CompileError } from '../errors/compile-error.ts'
import { toProblem } from '../errors/problem.ts'

/** Throws one error that holds all that an agent would refuse in the catalog. */
export function checkAsAgent(
  { layout, evaluator, site }: Engine,
  { catalog }: Evaluated,
  { facts }: NodeRequest,
  graph: RelationshipGraph = new RelationshipGraph(viewOfCatalog(catalog)),
): void {
  const context = { layout, facts, ruby: evaluator.environment.ruby, constraints: site.config?.constraints }
  const [first, ...more] = checkCatalog(graph, context).map(toProblem)
  if (first) throw new CompileError({ ...first, more })
}
