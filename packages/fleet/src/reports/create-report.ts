import { withCompileErrors } from '@pupcat/compiler'
import { type NodeList, type Shard, selectNodes, type Workspace } from '@pupcat/site'
import { portableProblem } from './portable.ts'
import { assembleReport, fleetDigest, type Report, type ReportNode } from './report.ts'

export interface ReportOptions {
  /** The shard that `nodes` are. */
  readonly shard?: Shard | undefined
  /** The nodes of all shards. The default is those of the facts folder. */
  readonly fleet?: NodeList | undefined
}

/** The report of a run of `compileAll` or of snapshots, which `mergeReports` can join with other shards'. */
export function createReport<Node extends ReportNode>(
  workspace: Workspace,
  command: 'compile' | 'snapshot',
  nodes: readonly Node[],
  options: ReportOptions = {},
): Report<Node> {
  return withCompileErrors(() => {
    const { root, evaluator } = workspace.site.settings
    const fleet = fleetDigest(selectNodes(workspace.site, options.fleet).map(({ node }) => node))
    const context = { environment: workspace.site.settings.layout.name, compat: evaluator.compat }
    return assembleReport(
      { command, shard: options.shard ?? null, fleet, context },
      nodes.map((node) => (node.problem ? { ...node, problem: portableProblem(node.problem, root) } : node)),
    )
  })
}
