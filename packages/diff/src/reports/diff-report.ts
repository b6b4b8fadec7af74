import type { Problem } from '@pupcat/compiler'
import { assembleReport, compareText, digestOf, type Report, type ReportNode } from '@pupcat/fleet'
import type { IgnoreRule } from '@pupcat/site'
import type { ResourceChange } from '../compare/change.ts'

export type { IgnoreRule } from '@pupcat/site'
export type { ChangeDetail, ResourceChange } from '../compare/change.ts'

/** `added` and `removed` nodes have a catalog in only one of two folders. */
export interface DiffNode extends ReportNode {
  readonly status: 'unchanged' | 'changed' | 'added' | 'removed' | 'failed'
  /** Why the new side failed. */
  readonly problem?: Problem | undefined
  /** Why the old side failed. */
  readonly fromProblem?: Problem | undefined
  /** Keys of the report's `changes`. */
  readonly changes?: readonly string[] | undefined
  /** For each ignore rule, how many resources or details it hid. Absent when none hid any. */
  readonly ignored?: readonly number[] | undefined
  /** The node's own names and addresses. Changes that differ only in them are shown as one. */
  readonly identity?: readonly string[] | undefined
}

export interface DiffSideLabel {
  /** A ref as it was given, `working tree`, or a path. */
  readonly label: string
  /** For the working tree, the commit that it is on. */
  readonly commit?: string | undefined
  readonly compat?: 7 | 8 | undefined
  readonly modulePath?: readonly string[] | undefined
}

export interface DiffContext {
  readonly environment?: string | undefined
  readonly from: DiffSideLabel
  readonly to: DiffSideLabel
  readonly ignore: readonly IgnoreRule[]
  readonly tags: boolean
  /** What a reader must know to trust the result, such as that the Puppetfiles differ. */
  readonly notes: readonly string[]
}

export interface DiffReport extends Report<DiffNode, DiffContext> {
  readonly command: 'diff'
  /** Each distinct change once. A key is a digest of what the change shows, and so of no secret. */
  readonly changes: Readonly<Record<string, ResourceChange>>
}

/** One node's part of a report, with its changes in place. */
export interface NodeDiff extends Omit<DiffNode, 'changes'> {
  readonly changes?: readonly ResourceChange[] | undefined
  /** What it adds to the notes of the whole report. */
  readonly notes?: readonly string[] | undefined
}

/** Collects nodes as they finish, and keeps one copy of each change. */
export class DiffCollector {
  private readonly nodes: DiffNode[] = []
  private readonly changes = new Map<string, ResourceChange>()
  private readonly notes = new Set<string>()

  add({ notes = [], ...result }: NodeDiff): DiffNode {
    for (const note of notes) this.notes.add(note)
    const ids = result.changes?.map((change) => {
      const id = digestOf(change)
      this.changes.set(id, change)
      return id
    })
    const node = { ...result, changes: ids }
    this.nodes.push(node)
    return node
  }

  report(head: Pick<DiffReport, 'shard' | 'fleet' | 'context'>): DiffReport {
    const context = withNotes(head.context, this.notes)
    return withChanges(assembleReport({ ...head, context, command: 'diff' }, this.nodes), this.changes)
  }
}

/** Sorted, so that neither threads nor shards decide their order. */
export function withNotes(context: DiffContext, notes: Iterable<string>): DiffContext {
  return { ...context, notes: [...new Set([...context.notes, ...notes])].sort(compareText) }
}

export function withChanges(
  report: Report<DiffNode, DiffContext>,
  changes: Iterable<[string, ResourceChange]>,
): DiffReport {
  return { ...report, command: 'diff', changes: Object.fromEntries([...changes].sort(([a], [b]) => compareText(a, b))) }
}

export function isDiffReport(report: Report): report is DiffReport {
  return report.command === 'diff'
}
