import type { ResourceChange } from '../compare/change.ts'
import type { DiffEffect } from '../effects/effect.ts'
import type { DiffNode, DiffReport } from '../reports/diff-report.ts'

/** One thing that a report lists for a node. */
export interface Item {
  /** The same for the nodes that have exactly this. */
  readonly id: string
  readonly change: ResourceChange
  readonly effect?: DiffEffect | undefined
}

/** A report from before there were effects has only changes, which then stand for themselves. */
export function effectItems(report: DiffReport, node: DiffNode): Item[] {
  if (!node.effects) return changeItems(report, node.changes ?? [])
  return node.effects.flatMap((id) => {
    const effect = report.effects?.[id]
    const change = effect?.file ?? report.changes[effect?.change ?? '']
    return change ? [{ id, change, effect }] : []
  })
}

/** The node's changes that are no effect, and that fold under none. */
export function idleItems(report: DiffReport, node: DiffNode): Item[] {
  if (!node.effects) return []
  const told = new Set(effectItems(report, node).flatMap(({ effect }) => [effect?.change, ...(effect?.folded ?? [])]))
  return changeItems(report, node.changes?.filter((id) => !told.has(id)) ?? [])
}

/** Whether the node's catalog changed, and its machine will not. */
export function hasNoEffect({ status, effects }: DiffNode): boolean {
  return status !== 'failed' && effects?.length === 0
}

function changeItems(report: DiffReport, ids: readonly string[]): Item[] {
  return ids.flatMap((id) => (report.changes[id] ? [{ id, change: report.changes[id] }] : []))
}
