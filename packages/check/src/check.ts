import type { ResourceView } from '@pupcat/catalog'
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
import type { ResourceIndex } from './resource-index.ts'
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

type LoadingContext = CheckContext & { readonly kernel: string | undefined }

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
export function checkLoading(graph: RelationshipGraph, context: LoadingContext): PuppetError[] {
  return [...checkGraph(graph), ...checkResources(graph.view.resources, graph.index, context)]
}

/** What an agent would refuse in the values of these resources, of those in `index`. */
export function checkResources(
  resources: readonly ResourceView[],
  index: ResourceIndex,
  { layout, facts, ruby, kernel }: LoadingContext,
): PuppetError[] {
  const types = new Set(resources.map(({ type }) => type))
  const byType = Array.from(types, (type) => resources.filter((resource) => resource.type === type))
  return [
    ...byType.flatMap((alike) => checkValues(alike, index, layout, kernel)),
    ...byType.flatMap((alike) => (ruby && !alike.some(isBuiltIn) ? checkWithRuby(alike, layout, ruby, facts) : [])),
  ]
}
