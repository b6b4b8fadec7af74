import type { PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { PHash } from '@pupcat/types'
import { checkAugeas } from './augeas/check-augeas.ts'
import { checkConstraints } from './constraints/check-constraints.ts'
import type { Constraint } from './constraints/constraint.ts'
import { RelationshipGraph } from './graph/graph.ts'
import { checkGraph } from './graph/problems.ts'
import { checkSource } from './sources.ts'
import { checkValues } from './values/check-values.ts'
import type { CatalogView } from './view.ts'

export interface CheckContext {
  /** The environment that the catalog was compiled from. */
  readonly layout: Layout
  /** The node's facts, which say what platform its paths and values are for. */
  readonly facts: PHash
  /** Those of the configuration. The catalog may hold more. */
  readonly constraints?: readonly Constraint[] | undefined
}

/** Every mistake in a catalog that compiles but that an agent would refuse, or fail to apply. */
export function checkCatalog(view: CatalogView, { layout, facts, constraints = [] }: CheckContext): PuppetError[] {
  const graph = new RelationshipGraph(view)
  const { index } = graph
  const kernel = facts.get('kernel')?.toString()
  const types = [...new Set(view.resources.map(({ type }) => type))]
  return [
    ...checkGraph(graph),
    ...types.flatMap((type) => checkValues(index.ofType(type), index, layout, kernel)),
    ...view.resources.flatMap((resource) => checkSource(resource, layout)),
    ...checkAugeas(index, layout),
    ...checkConstraints(index, constraints),
  ]
}
