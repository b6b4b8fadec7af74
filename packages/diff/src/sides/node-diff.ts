import type { NodeEffects } from '../effects/node-effects.ts'
import type { NodeDiff } from '../reports/diff-report.ts'

/** The entry of a node that has a catalog on both sides. */
export function comparedNode(node: string, found: NodeEffects, identity: () => string[]): NodeDiff {
  const { changes, effects } = found
  const ignored = found.ignored.some((count) => count > 0) ? found.ignored : undefined
  if (changes.length === 0) return { node, status: 'unchanged', ignored }
  return { node, status: 'changed', ignored, identity: identity(), changes, effects }
}
