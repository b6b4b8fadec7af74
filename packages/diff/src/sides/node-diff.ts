import type { IgnoreRule } from '@pupcat/site'
import type { ResourceChange } from '../compare/change.ts'
import { applyIgnoreRules } from '../compare/ignore.ts'
import type { NodeDiff } from '../reports/diff-report.ts'

/** The entry of a node that has a catalog on both sides. */
export function comparedNode(
  node: string,
  all: readonly ResourceChange[],
  rules: readonly IgnoreRule[],
  identity: () => string[],
): NodeDiff {
  const sifted = applyIgnoreRules(all, rules)
  const ignored = sifted.ignored.some((count) => count > 0) ? sifted.ignored : undefined
  if (sifted.changes.length === 0) return { node, status: 'unchanged', ignored }
  return { node, status: 'changed', ignored, identity: identity(), changes: sifted.changes }
}
