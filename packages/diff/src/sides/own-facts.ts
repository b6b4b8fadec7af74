import { portableProblem } from '@pupcat/fleet'
import type { NamedNode, Site } from '@pupcat/site'
import { failedNode, type Spelling } from '../gate/failed-node.ts'
import type { NodeDiff } from '../reports/diff-report.ts'
import { compileSide } from './compile-side.ts'
import { sameContent } from './same-content.ts'

/**
 * Both sides get the same facts, so a change that breaks a node's facts file makes it fail on both. This gives the old
 * side's own file for such a node, or null if the change adds the node. Undefined if the failure stands as it is.
 */
export function formerFacts(from: Site, to: Site, options: NamedNode, diff: NodeDiff): string | null | undefined {
  if (diff.failure !== 'old' || options.facts !== undefined || options.os !== undefined) return undefined
  const [before, after] = [from, to].map((side) => side.ownFactsFile(options.node))
  return !after || before === undefined || (before && sameContent(before, after)) ? undefined : before
}

/** `diff`, with the old side as it fares on the facts of `formerFacts`. */
export function judgedOnFacts(
  from: Site,
  options: NamedNode,
  facts: string | null,
  diff: NodeDiff,
  spelling: Spelling,
): NodeDiff {
  const before = facts === null ? undefined : compileSide(from, { ...options, facts })
  const problem = before?.problem ?? before?.value.refused
  if (problem?.code === 'BAD_FACTS' && diff.problem?.code === 'BAD_FACTS') return diff
  const { root, respell } = spelling
  // The new side's problem has its paths from the root already.
  const portable = problem && root !== undefined ? portableProblem(problem, root) : problem
  return { ...diff, ...failedNode(diff.node, portable, diff.problem, { respell }) }
}
