import { compareText } from '@pupcat/fleet'
import type { ResourceChange } from '../compare/change.ts'
import { literalPattern } from '../compare/respell.ts'
import type { DiffNode, DiffReport } from '../reports/diff-report.ts'

/** With more versions of one change than this, they are shown as one entry, since each node would get a group of its own. */
const MOST_SEPARATE_VARIANTS = 4

/** A change as the first of `nodes` has it. */
export interface Variant {
  readonly change: ResourceChange
  readonly nodes: string[]
  /** False when other nodes have their own name or address in it, or other lines around it. */
  exact: boolean
}

/** Usually one variant. There are more, commonest first, where the values differ from node to node. */
export type Entry = readonly Variant[]

/** The changes that exactly these nodes have. */
export interface Group {
  readonly nodes: readonly string[]
  readonly entries: Entry[]
}

/** Each change comes once, in the group of the nodes that have it. The largest group is first. */
export function groupChanges(report: DiffReport): Group[] {
  const groups = new Map<string, Group>()
  for (const variants of variantsByShape(report)) {
    const entries =
      variants.length > MOST_SEPARATE_VARIANTS ? [variants.sort(largestFirst)] : variants.map((one) => [one])
    for (const entry of entries) {
      const nodes = [...new Set(entry.flatMap((variant) => variant.nodes))].sort()
      obtain(groups, nodes.join('\0'), () => ({ nodes, entries: [] })).entries.push(entry)
    }
  }
  return [...groups.values()].sort(largestFirst)
}

/** The variants that touch the same parts of the same resource, whatever their values. */
function variantsByShape(report: DiffReport): Iterable<Variant[]> {
  const users = new Map<string, number>()
  for (const { changes = [] } of report.nodes) for (const id of changes) users.set(id, (users.get(id) ?? 0) + 1)

  const shapes = new Map<string, Variant[]>()
  const byLikeness = new Map<string, Variant>()
  const byId = new Map<string, Variant>()
  for (const node of report.nodes) {
    const anonymous = anonymizer(node)
    for (const id of node.changes ?? []) {
      const change = report.changes[id]
      if (!change) continue
      const variant = obtain(byId, id, () => {
        // If several nodes have a change word for word, a node's name in it is fixed text, and must not be masked.
        const blur = users.get(id) === 1 ? anonymous : (text: string): string => text
        const likeness = likenessOf(change, blur)
        const alike = byLikeness.get(likeness)
        if (alike && alike.nodes.at(-1) !== node.node) {
          alike.exact = false
          return alike
        }
        const fresh = { change, nodes: [], exact: true }
        byLikeness.set(likeness, fresh)
        obtain(shapes, shapeOf(change, blur), () => []).push(fresh)
        return fresh
      })
      if (variant.nodes.at(-1) !== node.node) variant.nodes.push(node.node)
    }
  }
  return shapes.values()
}

function likenessOf(change: ResourceChange, blur: (text: string) => string): string {
  const details = change.details.map(({ lines, before, after, ...rest }) => ({
    ...rest,
    values: [before, after, lines?.filter((line) => /^[-+\\]/.test(line)).join('\n')].map((text) => text && blur(text)),
  }))
  return JSON.stringify([
    shapeOf(change, blur),
    change.place,
    details.map((detail) => ({ ...detail, name: blur(detail.name) })),
  ])
}

function shapeOf({ kind, type, title, details }: ResourceChange, blur: (text: string) => string): string {
  return JSON.stringify([kind, type, blur(title), details.map(({ aspect, name }) => [aspect, blur(name)])])
}

/** Replaces the node's own names and addresses, where each is a whole word. */
export function anonymizer({ node, identity = [node, node.split('.', 1).join()] }: DiffNode): (text: string) => string {
  let pattern: RegExp | undefined
  return (text) => {
    const longestFirst = (): string[] => identity.filter(Boolean).sort((a, b) => b.length - a.length)
    pattern ??= new RegExp(`(?<![a-z0-9])(?:${longestFirst().map(literalPattern).join('|')})(?![a-z0-9])`, 'gi')
    return text.replace(pattern, (own) => (/^[\d.]+$|:/.test(own) ? '\0address' : '\0name'))
  }
}

export function largestFirst(a: { nodes: readonly string[] }, b: { nodes: readonly string[] }): number {
  return b.nodes.length - a.nodes.length || compareText(a.nodes[0] ?? '', b.nodes[0] ?? '')
}

export function obtain<V>(map: Map<string, V>, key: string, create: () => V): V {
  const value = map.get(key) ?? create()
  map.set(key, value)
  return value
}
