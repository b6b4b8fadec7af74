import type { Source } from '@pupcat/diagnostics'
import { readYamlDocument, type YamlNode } from '@pupcat/loader'

export interface KeyOutline {
  readonly line: number
  /** Another part of the file takes something from its value through an alias, so it cannot be deleted. */
  readonly isAliased: boolean
}

/** The keys that are written at the top of a YAML or JSON text. */
export function outlineKeys(written: Source): Map<string, KeyOutline> {
  const { source, root } = readYamlDocument(written)
  const outlines = new Map<string, KeyOutline>()
  if (root.kind !== 'mapping') return outlines
  const aliases = new Set(within(root).flatMap((node) => (node.kind === 'alias' ? node.text : [])))
  for (const [at, label] of root.items.entries()) {
    const value = root.items[at + 1]
    if (at % 2 === 1 || !value || (label.kind !== 'plain' && label.kind !== 'quoted')) continue
    const isAliased = within(value).some(({ anchor }) => anchor !== undefined && aliases.has(anchor))
    outlines.set(label.text, { line: source.lineAt(label.at), isAliased })
  }
  return outlines
}

function within(node: YamlNode): YamlNode[] {
  return 'items' in node ? [node, ...node.items.flatMap(within)] : [node]
}
