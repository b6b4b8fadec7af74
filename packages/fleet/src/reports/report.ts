import { createHash } from 'node:crypto'
import type { Problem } from '@pupcat/compiler'
import type { Shard } from '@pupcat/site'

export const REPORT_FORMAT = 'pupcat-report'
export const REPORT_VERSION = 1
export const REPORT_COMMANDS = ['compile', 'snapshot', 'diff'] as const
export const NODE_STATUSES = ['compiled', 'written', 'unchanged', 'changed', 'added', 'removed', 'failed'] as const

export type ReportCommand = (typeof REPORT_COMMANDS)[number]
export type NodeStatus = (typeof NODE_STATUSES)[number]

/** What became of one node. A command may add fields of its own, which merging keeps. */
export interface ReportNode {
  readonly node: string
  readonly status: NodeStatus
  readonly problem?: Problem | undefined
}

/** The result of a run over a fleet, as plain data. It holds no time or duration, so equal runs give equal reports. */
export interface Report<Node extends ReportNode = ReportNode, Context = unknown> {
  readonly format: typeof REPORT_FORMAT
  readonly version: typeof REPORT_VERSION
  readonly command: ReportCommand
  /** Null when the report is of the whole fleet. */
  readonly shard: Shard | null
  /** A digest of the names of all nodes, those of other shards too. */
  readonly fleet: string
  /** What was run. Shards merge only if they agree on it. */
  readonly context: Context
  /** How many nodes have each status. */
  readonly summary: Readonly<Partial<Record<NodeStatus, number>>>
  /** Sorted by name. */
  readonly nodes: readonly Node[]
}

export function assembleReport<Node extends ReportNode, Context>(
  { command, shard, fleet, context }: Pick<Report<Node, Context>, 'command' | 'shard' | 'fleet' | 'context'>,
  nodes: readonly Node[],
): Report<Node, Context> {
  const counts = NODE_STATUSES.map((status) => [status, nodes.filter((node) => node.status === status).length] as const)
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    command,
    shard: shard && { index: shard.index, count: shard.count },
    fleet,
    context,
    summary: Object.fromEntries(counts.filter(([, count]) => count > 0)),
    nodes: nodes.toSorted((a, b) => compareText(a.node, b.node)),
  }
}

export function fleetDigest(names: Iterable<string>): string {
  return digestOf([...names].sort())
}

export function digestOf(data: unknown): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 20)
}

/** The same order in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}
