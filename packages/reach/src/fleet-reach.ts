import { checkOptions, type Problem } from '@pupcat/compiler'
import { compareText, type NodeReach, reachTask, runFleet } from '@pupcat/fleet'
import { type NodeList, selectNodes, type Workspace } from '@pupcat/site'
import * as z from 'zod/mini'

export interface ReachOptions {
  /** The default is the whole fleet. */
  readonly nodes?: NodeList | undefined
  /** How many threads compile the nodes that have no record. */
  readonly jobs?: number | undefined
  /** False compiles every node, and keeps no records. */
  readonly reuse?: boolean | undefined
  /** Called as each node is done. */
  readonly onNode?: ((node: string, total: number) => void) | undefined
  readonly signal?: AbortSignal | undefined
}

export interface FailedNode {
  readonly node: string
  readonly problem: Problem
}

/** Tells `visit` what each node reaches: from its record, or else by compiling it. */
export async function askFleet(
  workspace: Workspace,
  options: ReachOptions,
  visit: (node: NodeReach) => void,
): Promise<{ total: number; failed: FailedNode[] }> {
  const { site, keeper } = workspace
  const { jobs, reuse = true, signal } = options
  const items = selectNodes(site, options.nodes)
  const failed: FailedNode[] = []
  const run = { sites: [site] as const, jobs, reuse, keeper, signals: [workspace.signal, signal] }
  for await (const result of runFleet(reachTask, { settings: site.settings }, items, run)) {
    const { node, problem, reused } = result
    // What the code logs is no part of the answer.
    workspace.announce({ node, logs: [], reused })
    if (problem) failed.push({ node, problem })
    visit(result)
    options.onNode?.(node, items.length)
  }
  return { total: items.length, failed: failed.sort((a, b) => compareText(a.node, b.node)) }
}

export function checkReachOptions(options: ReachOptions, caller: string): void {
  const schema = z.strictObject({
    nodes: z.optional(z.unknown()),
    jobs: z.optional(z.int().check(z.minimum(1))),
    reuse: z.optional(z.boolean()),
    onNode: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  })
  checkOptions(schema, options, caller)
}
