import { isDeepStrictEqual } from 'node:util'
import { compareText } from '@pupcat/fleet'
import type { ResourceChange } from '../compare/change.ts'
import { literalPattern } from '../compare/respell.ts'
import type { DiffCause, DiffEffect } from '../effects/effect.ts'
import { obtain } from '../obtain.ts'
import type { DiffNode, DiffReport } from '../reports/diff-report.ts'
import { effectItems, type Item, idleItems } from './items.ts'

/** With more versions of one change than this, they are shown as one entry, since each node would get a group of its own. */
const MOST_SEPARATE_VARIANTS = 4

/** A change as the first of `nodes` has it. */
export interface Variant {
  readonly change: ResourceChange
  readonly effect: DiffEffect | undefined
  readonly nodes: string[]
  /** False when other nodes have their own name or address in it, or other lines around it. */
  exact: boolean
  /** Those of all its nodes. */
  readonly causes: Map<string, DiffCause>
  /** The changes that fold under it on any of its nodes, each as the first node has it. */
  readonly folded: Map<string, ResourceChange>
  /** Those of `folded` that no earlier variant of the group has. */
  firstFolded: readonly ResourceChange[]
  /** The one that every format shows right above it. */
  previous?: Variant | undefined
}

/** Usually one variant. There are more, commonest first, where the values differ from node to node. */
export type Entry = readonly Variant[]

/** The changes that these nodes have. */
export interface Group {
  readonly nodes: readonly string[]
  readonly entries: Entry[]
}

type ItemsOf = (report: DiffReport, node: DiffNode) => readonly Item[]

/** Each effect comes once, in the group of exactly the nodes that have it. The largest group is first. */
export function groupEffects(report: DiffReport): Group[] {
  const groups = new Map<string, Group>()
  for (const entry of entriesOf(report, report.nodes, effectItems)) {
    const nodes = nodesOf(entry)
    obtain(groups, nodes.join('\0'), () => ({ nodes, entries: [] })).entries.push(entry)
  }
  for (const { entries } of groups.values()) {
    entries.sort((a, b) => urgencyOf(b) - urgencyOf(a))
    for (const [at, [first]] of entries.entries())
      if (first && entries[at - 1]?.length === 1) first.previous = entries[at - 1]?.[0]
    const met = new Set<string>()
    for (const variant of entries.flat()) {
      variant.firstFolded = [...variant.folded].flatMap(([key, change]) => (met.has(key) ? [] : change))
      for (const key of variant.folded.keys()) met.add(key)
    }
  }
  return [...groups.values()].sort(largestFirst)
}

/** One group, of these nodes' changes that lead to no effect. Undefined if there are none. */
export function groupIdle(report: DiffReport, nodes: readonly DiffNode[]): Group | undefined {
  const entries = entriesOf(report, nodes, idleItems)
  return entries.length > 0 ? { nodes: nodesOf(entries.flat()), entries } : undefined
}

/** Changes that make the agent restart, run, install or remove something lead, and what is no longer managed comes last. */
function urgencyOf([variant]: Entry): number {
  const { actions = [], refreshes = [], unmanaged } = variant?.effect ?? {}
  return unmanaged ? -1 : Math.sign(actions.length + refreshes.length)
}

function nodesOf(variants: readonly Variant[]): string[] {
  return [...new Set(variants.flatMap((variant) => variant.nodes))].sort()
}

function entriesOf(report: DiffReport, nodes: readonly DiffNode[], itemsOf: ItemsOf): Entry[] {
  return [...variantsByShape(report, nodes, itemsOf)].flatMap((variants) =>
    variants.length > MOST_SEPARATE_VARIANTS ? [variants.sort(largestFirst)] : variants.map((one) => [one]),
  )
}

/** The variants that touch the same parts of the same resource and have the same consequences, whatever their values. */
function variantsByShape(report: DiffReport, nodes: readonly DiffNode[], itemsOf: ItemsOf): Iterable<Variant[]> {
  const lists = nodes.map((node) => ({ node, items: itemsOf(report, node) }))
  const users = new Map<string, number>()
  const changeId = ({ id, effect }: Item): string => effect?.change ?? id
  for (const { items } of lists) for (const id of items.map(changeId)) users.set(id, (users.get(id) ?? 0) + 1)

  const shapes = new Map<string, Variant[]>()
  const byLikeness = new Map<string, Variant>()
  const byId = new Map<string, Variant>()
  for (const { node, items } of lists) {
    const anonymous = anonymizer(node)
    for (const item of items) {
      const { change, effect } = item
      const variant = obtain(byId, item.id, () => {
        // If several nodes have a change word for word, a node's name in it is fixed text, and must not be masked.
        const blur = users.get(changeId(item)) === 1 ? anonymous : (text: string): string => text
        const consequences = blur(
          JSON.stringify([effect?.unmanaged, effect?.remark, effect?.actions, effect?.refreshes]),
        )
        const likeness = likenessOf(change, blur) + consequences
        let alike = byLikeness.get(likeness)
        if (!alike || alike.nodes.at(-1) === node.node) {
          alike = { change, effect, nodes: [], exact: true, causes: new Map(), folded: new Map(), firstFolded: [] }
          byLikeness.set(likeness, alike)
          obtain(shapes, shapeOf(change, blur) + consequences, () => []).push(alike)
        }
        alike.exact &&= isDeepStrictEqual(alike.change, change)
        for (const cause of effect?.causes ?? []) alike.causes.set(JSON.stringify(cause), cause)
        for (const folded of effect?.folded.flatMap((id) => report.changes[id] ?? []) ?? []) {
          obtain(alike.folded, likenessOf(folded, anonymous), () => folded)
        }
        return alike
      })
      if (variant.nodes.at(-1) !== node.node) variant.nodes.push(node.node)
    }
  }
  return shapes.values()
}

function likenessOf(change: ResourceChange, blur: (text: string) => string): string {
  const details = change.details.map(({ lines, before, after, written, ...rest }) => ({
    ...rest,
    values: [
      before,
      after,
      written?.before,
      written?.after,
      lines?.filter((line) => /^[-+\\]/.test(line)).join('\n'),
    ].map((text) => text && blur(text)),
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
