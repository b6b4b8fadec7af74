import { viewOfCatalog } from '@pupcat/catalog'
import type { Evaluated } from '@pupcat/compiler'
import { CompileError, toProblem } from '@pupcat/compiler'
import { checkCatalog } from './check.ts'
import type { Constraint } from './constraints/constraint.ts'
import { RelationshipGraph } from './graph/graph.ts'

/** Throws one error that holds all that an agent would refuse in the catalog. */
export function checkAsAgent(
  { catalog, compiler, request }: Evaluated,
  constraints: readonly Constraint[] | undefined,
): void {
  const context = { layout: compiler.layout, facts: request.facts, ruby: compiler.evaluator.codebase.ruby, constraints }
  const [first, ...more] = checkCatalog(new RelationshipGraph(viewOfCatalog(catalog)), context).map(toProblem)
  if (first) throw new CompileError({ ...first, more })
}
