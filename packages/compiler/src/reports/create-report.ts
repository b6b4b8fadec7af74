import type { Environment } from '../environment/environment.ts'
import { withCompileErrors } from '../errors/compile-error.ts'
import { type NodeList, type Shard, selectNodes } from '../fleet/node-list.ts'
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
  environment: Environment,
  command: 'compile' | 'snapshot',
  nodes: readonly Node[],
  options: ReportOptions = {},
): Report<Node> {
  return withCompileErrors(() => {
    const { root, evaluator } = environment.engine.settings
    const fleet = fleetDigest(selectNodes(environment, options.fleet).map(({ node }) => node))
    const context = { environment: environment.name, compat: evaluator.compat }
    return assembleReport(
      { command, shard: options.shard ?? null, fleet, context },
      nodes.map((node) => (node.problem ? { ...node, problem: portableProblem(node.problem, root) } : node)),
    )
  })
}
