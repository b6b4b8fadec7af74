import type { Problem } from '@pupcat/compiler'
import { assembleReport, compareText, digestOf, type Report, type ReportNode } from '@pupcat/fleet'
import type { IgnoreRule } from '@pupcat/site'
import type { ResourceChange } from '../compare/change.ts'
import type { DiffEffect } from '../effects/effect.ts'
import type { DiffFinding, FailOn, FailureKind } from './findings.ts'

export type { IgnoreRule } from '@pupcat/site'
export type { ChangeDetail, ResourceChange } from '../compare/change.ts'

/** `added` and `removed` nodes are in only one side's fleet, or have a catalog in only one of two folders. */
export interface DiffNode extends ReportNode {
  readonly status: 'unchanged' | 'changed' | 'added' | 'removed' | 'failed'
  /** Why the new side failed. */
  readonly problem?: Problem | undefined
  /** Why the old side failed. */
  readonly fromProblem?: Problem | undefined
  /** What the change did to a node that failed. */
  readonly failure?: FailureKind | undefined
  /** How many errors only the new side has. They come first among `problem` and its `more`. */
  readonly newProblems?: number | undefined
  /** How many errors only the old side has. They come first among `fromProblem` and its `more`. */
  readonly repairedProblems?: number | undefined
  /** Keys of the report's `findings`. */
  readonly findings?: readonly string[] | undefined
  /** Keys of the report's `changes`. A node that only fails the agent's checks has them too. */
  readonly changes?: readonly string[] | undefined
  /** Keys of the report's `effects`. It is empty for a node whose changes do nothing to the machine. */
  readonly effects?: readonly string[] | undefined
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
  readonly legacyFacts?: boolean | undefined
}

export interface DiffContext {
  readonly environment?: string | undefined
  readonly from: DiffSideLabel
  readonly to: DiffSideLabel
  readonly ignore: readonly IgnoreRule[]
  readonly tags: boolean
  /** Whether a node with no effect counts as unchanged. */
  readonly effectsOnly?: boolean | undefined
  /** Whether the agent's checks ran. */
  readonly check?: boolean | undefined
  readonly failOn?: FailOn | undefined
  /** Whether the new side was searched for what an upgrade to Puppet 8 needs. */
  readonly upgrade?: boolean | undefined
  /** What a reader must know to trust the result, such as that the Puppetfiles differ. */
  readonly notes: readonly string[]
  /** Modules that the sides' Puppetfiles pin differently, although both were compiled with the installed copy. */
  readonly uncomparedModules?: readonly string[] | undefined
}

export interface DiffReport extends Report<DiffNode, DiffContext> {
  readonly command: 'diff'
  /** Each distinct change once. A key is a digest of what the change shows, and so of no secret. */
  readonly changes: Readonly<Record<string, ResourceChange>>
  /** Each distinct effect once. Absent when there is none. */
  readonly effects?: Readonly<Record<string, DiffEffect>> | undefined
  /** Each distinct new warning and piece of work for an upgrade once. Absent when there is none. */
  readonly findings?: Readonly<Record<string, DiffFinding>> | undefined
}

/** One node's part of a report, with its changes in place. */
export interface NodeDiff extends Omit<DiffNode, 'changes' | 'effects' | 'findings'> {
  readonly effects?: readonly DiffEffect[] | undefined
  readonly findings?: readonly DiffFinding[] | undefined
  readonly changes?: readonly ResourceChange[] | undefined
  /** What it adds to the notes of the whole report. */
  readonly notes?: readonly string[] | undefined
}

/** Collects nodes as they finish, and keeps one copy of each change. */
export class DiffCollector {
  private readonly nodes: DiffNode[] = []
  private readonly changes = new Map<string, ResourceChange>()
  private readonly findings = new Map<string, DiffFinding>()
  private readonly effects = new Map<string, DiffEffect>()
  private readonly notes = new Set<string>()

  constructor(private readonly effectsOnly = false) {}

  add({ notes = [], ...result }: NodeDiff): DiffNode {
    for (const note of notes) this.notes.add(note)
    const changes = result.changes?.map((change) => keep(this.changes, change))
    const findings = result.findings && [...new Set(result.findings.map((finding) => keep(this.findings, finding)))]
    const effects = result.effects?.map((effect) => keep(this.effects, effect))
    const isExcused = this.effectsOnly && result.status === 'changed' && effects?.length === 0
    const node = { ...result, status: isExcused ? 'unchanged' : result.status, changes, effects, findings }
    this.nodes.push(node)
    return node
  }

  report(head: Pick<DiffReport, 'shard' | 'fleet' | 'context'>): DiffReport {
    const context = withNotes({ ...head.context, ...(this.effectsOnly && { effectsOnly: true }) }, this.notes)
    const report = assembleReport({ ...head, context, command: 'diff' }, this.nodes)
    return withFindings(withEffects(withChanges(report, this.changes), [...this.effects]), [...this.findings])
  }
}

/** Puts `item` in `table`, and gives its key. */
function keep<Item>(table: Map<string, Item>, item: Item): string {
  const id = digestOf(item)
  table.set(id, item)
  return id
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

export function withEffects(report: DiffReport, effects: readonly [string, DiffEffect][]): DiffReport {
  if (effects.length === 0) return report
  return { ...report, effects: Object.fromEntries(effects.toSorted(([a], [b]) => compareText(a, b))) }
}

export function withFindings(report: DiffReport, findings: readonly [string, DiffFinding][]): DiffReport {
  if (findings.length === 0) return report
  return { ...report, findings: Object.fromEntries(findings.toSorted(([a], [b]) => compareText(a, b))) }
}

export function isDiffReport(report: Report): report is DiffReport {
  return report.command === 'diff'
}
