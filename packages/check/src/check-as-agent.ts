import { viewOfCatalog } from '@pupcat/catalog'
import type { Evaluated } from '@pupcat/compiler'
import { CompileError, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { checkCatalog } from './check.ts'
import type { Constraint } from './constraints/constraint.ts'
import { RelationshipGraph } from './graph/graph.ts'

/** Throws one error that holds all that an agent would refuse in the catalog. */
export function checkAsAgent(
  { catalog, compiler, request, logs }: Evaluated,
  constraints: readonly Constraint[] | undefined,
): void {
  const context = { layout: compiler.layout, facts: request.facts, ruby: compiler.evaluator.codebase.ruby, constraints }
  // The server cannot send a catalog whose text is not UTF-8, which a compile only warns of.
  const unsendable = logs
    .filter(({ code }) => code === 'ENCODING')
    .map(({ message, place }) => new PuppetError('ENCODING', message, { place }))
  const refused = checkCatalog(new RelationshipGraph(viewOfCatalog(catalog)), context)
  const [first, ...more] = [...unsendable, ...refused].map(toProblem)
  if (first) throw new CompileError({ ...first, more })
}
