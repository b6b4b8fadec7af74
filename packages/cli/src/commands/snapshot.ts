import {
  checkSnapshots,
  createReport,
  listNodes,
  type ResourceSelection,
  type SnapshotOutcome,
  writeReport,
} from '@pupcat/api'
import { InvalidArgumentError } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags } from '../flags/environment.ts'
import { addFleetFlags, type FleetFlags } from '../flags/fleet.ts'
import { addNodeFlags, type NodeFlags, nodeOptions, selectedNodes } from '../flags/node.ts'
import { pair } from '../flags/parsers.ts'
import type { Invocation } from '../invocation.ts'
import type { OpenFleet } from '../open-fleet.ts'
import { FleetTally } from '../output/fleet-tally.ts'
import type { Stream } from '../output/stream.ts'
import { inert, paint, printable } from '../output/text.ts'
import { runOnFleet } from '../watch.ts'

interface Flags extends EnvironmentFlags, NodeFlags, FleetFlags {
  readonly update?: boolean
  readonly snapshots?: string
  readonly only?: ResourceSelection
  readonly except?: ResourceSelection
  readonly check?: boolean
}

const SELECTORS = new Map<string, keyof ResourceSelection>([
  ['type', 'types'],
  ['class', 'classes'],
  ['tag', 'tags'],
])
const FINDINGS = { changed: 'Changed', added: 'Missing', removed: 'Obsolete' }
const UPDATES = { changed: 'Updated', added: 'Written', removed: 'Deleted' }

export const snapshot: CommandSpec<Flags> = {
  name: 'snapshot',
  summary: "Check every node's catalog against its stored snapshot",
  examples: [
    ['Store a snapshot of each node', 'pupcat snapshot --update'],
    ['Fail if any is changed, missing or obsolete', 'pupcat snapshot'],
    [
      'Only files and packages, in a folder of their own',
      'pupcat snapshot --update --only type=File --only type=Package --snapshots files',
    ],
    ['One part of a large fleet', 'pupcat snapshot --shard 2/4 --report shard-2.json'],
  ],
  define(command) {
    command
      .option('-u, --update', 'write the changed and missing snapshots, and delete the obsolete ones')
      .option('--snapshots <dir>', 'holds NODE.snap for each node (default: snapshots)')
      .option('--only <kind=name>', 'keep only resources of this type, class or tag (repeatable)', parseSelector)
      .option('--except <kind=name>', 'leave out resources of this type, class or tag (repeatable)', parseSelector)
      .option('--check', 'also fail on what an agent would refuse')
    addNodeFlags(command)
    addFleetFlags(command)
    addEnvironmentFlags(command)
  },
  run(flags, _args, invocation) {
    if (flags.facts !== undefined && flags.node === undefined) throw new UsageError('--facts goes with --node')
    return runOnFleet(flags, invocation, { paths: [flags.facts] }, (opened) => checkFleet(flags, invocation, opened))
  },
}

function parseSelector(text: string, earlier: ResourceSelection = {}): ResourceSelection {
  const form = 'type=NAME, class=NAME or tag=NAME'
  const [kind, name] = pair(text, form)
  const key = SELECTORS.get(kind)
  if (!key) throw new InvalidArgumentError(`Expected ${form}.`)
  return { ...earlier, [key]: [...(earlier[key] ?? []), name] }
}

async function checkFleet(flags: Flags, { reporter, stdout }: Invocation, opened: OpenFleet): Promise<number> {
  const { update, only, except, jobs, shard } = flags
  const { environment, cruby, reuse } = opened
  const partial = flags.node !== undefined
  const names = await listNodes(environment, { nodes: selectedNodes(flags) })
  const fleet = names.map((node) => ({ ...nodeOptions(flags), check: flags.check, node }))
  const tally = new FleetTally(reporter, (await listNodes(environment, { shard, nodes: names })).length)
  const outcomes: SnapshotOutcome[] = []
  const options = { directory: flags.snapshots, update, partial, only, except, jobs, shard, reuse: flags.reuse }
  for await (const outcome of checkSnapshots(environment, fleet, options)) {
    outcomes.push(outcome)
    if ((outcome.was ?? outcome.status) !== 'removed') tally.add(outcome.node, outcome.problem)
  }
  const report = createReport(environment, 'snapshot', outcomes, { shard, fleet })
  if (flags.report !== undefined) await writeReport(flags.report, report)
  reporter.progress(undefined)
  showOutcomes(report.nodes, stdout)
  cruby.show(reporter)
  tally.finish('Compiled', reuse)

  const { unchanged = 0, changed = 0, added = 0, removed = 0, written = 0 } = report.summary
  const isStale = changed + added + removed > 0
  const found = update ? `${written} updated` : `${changed} changed, ${added} missing, ${removed} obsolete`
  const advice = isStale ? '. If that is as intended, run again with --update.' : ''
  reporter.info(`Snapshots: ${unchanged} unchanged, ${found}${advice}`, report.summary)
  return isStale || tally.failed > 0 ? EXIT.failed : EXIT.ok
}

/** Nodes that changed in the same way are shown together. */
function showOutcomes(outcomes: readonly SnapshotOutcome[], stdout: Stream): void {
  const groups = new Map<string, { label: string; diff: readonly string[]; nodes: string[] }>()
  for (const { node, status, was, diff = [] } of outcomes) {
    if (status === 'unchanged' || status === 'failed') continue
    const shown =
      status === 'written' ? { label: UPDATES[was ?? 'changed'], diff: [] } : { label: FINDINGS[status], diff }
    const key = JSON.stringify(shown)
    const group = groups.get(key) ?? { ...shown, nodes: [] }
    group.nodes.push(node)
    groups.set(key, group)
  }
  const colored = (line: string): string =>
    line.startsWith(' ') ? line : paint(stdout, line.startsWith('+') ? 'green' : 'red', line)
  for (const { label, diff, nodes } of groups.values()) {
    const heading = `${paint(stdout, 'bold', `${label}:`)} ${printable(nodes.join(', '))}`
    stdout.line(inert([heading, ...diff.map(colored), ...(diff.length > 0 ? [''] : [])].join('\n')))
  }
}
