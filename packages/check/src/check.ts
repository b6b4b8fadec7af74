import type { PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { RubyRuntime } from '@pupcat/ruby'
import type { PHash } from '@pupcat/types'
import { checkAugeas } from './augeas/check-augeas.ts'
import { isBuiltIn } from './built-in.ts'
import { checkConstraints } from './constraints/check-constraints.ts'
import type { Constraint } from './constraints/constraint.ts'
import type { RelationshipGraph } from './graph/graph.ts'
import { checkGraph } from './graph/problems.ts'
import { checkSource } from './sources.ts'
import { checkValues } from './values/check-values.ts'
import { checkWithRuby } from './values/module-types.ts'

export interface CheckContext {
  /** The environment that the catalog was compiled from. */
  readonly layout: Layout
  /** The node's facts, which say what platform its paths and values are for. */
  readonly facts: PHash
  /** Runs the validation of modules' own types. Without it, only their metaparameters are checked. */
  readonly ruby?: RubyRuntime | undefined
  /** Those of the configuration. The catalog may hold more. */
  readonly constraints?: readonly Constraint[] | undefined
}

/** Every mistake in a catalog that compiles but that an agent would refuse, or fail to apply. */
export function checkCatalog(graph: RelationshipGraph, context: CheckContext): PuppetError[] {
  const { index, view } = graph
  const { layout, facts, constraints = [] } = context
  return [
    ...checkLoading(graph, { ...context, kernel: facts.get('kernel')?.toString() }),
    ...view.resources.flatMap((resource) => checkSource(resource, layout)),
    ...checkAugeas(index, layout),
    ...checkConstraints(index, constraints),
  ]
}

/** What stops an agent on this `kernel` as it makes the catalog's resources and orders them, before it applies any. */
export function checkLoading(
  graph: RelationshipGraph,
  { layout, facts, ruby, kernel }: CheckContext & { readonly kernel: string | undefined },
): PuppetError[] {
  const { index, view } = graph
  const byType = Array.from(new Set(view.resources.map(({ type }) => type)), (type) => index.ofType(type))
  return [
    ...checkGraph(graph),
    ...byType.flatMap((resources) => checkValues(resources, index, layout, kernel)),
    ...byType.flatMap((resources) =>
      ruby && !resources.some(isBuiltIn) ? checkWithRuby(resources, layout, ruby, facts) : [],
    ),
  ]
}
