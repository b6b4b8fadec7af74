import type { Evaluated } from '@pupcat/compiler'
import { CompileError, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { checkCatalog } from './check.ts'
import type { Constraint } from './constraints/constraint.ts'
import { graphOfNode, typeContextOf } from './graph/node-graph.ts'

/** Throws one error that holds all that an agent would refuse in the catalog. */
export function checkAsAgent(node: Evaluated, constraints: readonly Constraint[] | undefined): void {
  // The server cannot send a catalog whose text is not UTF-8, which a compile only warns of.
  const unsendable = node.logs
    .filter(({ code }) => code === 'ENCODING')
    .map(({ message, place }) => new PuppetError('ENCODING', message, { place }))
  const refused = checkCatalog(graphOfNode(node), { ...typeContextOf(node), constraints })
  const [first, ...more] = [...unsendable, ...refused].map(toProblem)
  if (first) throw new CompileError({ ...first, more })
}
