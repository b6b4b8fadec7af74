import {
  createReport,
  type Environment,
  type LogRecord,
  listNodes,
  type NodeOptions,
  openEnvironment,
  type ReportNode,
  writeReport,
} from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { addFleetFlags, type FleetFlags } from '../flags/fleet.ts'
import { addNodeFlags, hasNodePattern, type NodeFlags, nodeOptions, selectedNodes } from '../flags/node.ts'
import type { Invocation } from '../invocation.ts'
import type { OpenFleet } from '../open-fleet.ts'
import { FleetTally } from '../output/fleet-tally.ts'
import { ProfileReport } from '../output/profile-report.ts'
import { warningFailure } from '../output/warnings-fail.ts'
import { runOnFleet } from '../watch.ts'

interface Flags extends EnvironmentFlags, NodeFlags, FleetFlags {
  readonly all?: boolean
  readonly out?: string
  readonly pretty?: boolean
  readonly check?: boolean
  readonly failOn?: 'error' | 'warning'
  readonly profile?: boolean
}

export const compile: CommandSpec<Flags> = {
  name: 'compile',
  summary: "Compile one node's catalog, or every node's",
  examples: [
    ['One node, with its facts from facts/www1.json', 'pupcat compile --node www1'],
    ['A piece of code', `pupcat compile -e 'notify { "hello": }'`],
    ['Every node of the fleet', 'pupcat compile --all --facts-dir facts --out catalogs'],
    ['Some of them', `pupcat compile --node 'www*'`],
    ["Where a node's time goes", 'pupcat compile --node www1 --profile > /dev/null'],
  ],
  define(command) {
    command
      .option('--pretty', 'indent the JSON (the default on a terminal)')
      .option('--no-pretty', 'print the JSON on one line')
      .option('--check', 'also fail on what an agent would refuse: cycles, invalid values and more')
      .addOption(
        new Option('--fail-on <severity>', 'the least that fails a node (default: error)').choices([
          'error',
          'warning',
        ]),
      )
      .option('--profile', 'show where the time went, and what needed CRuby')
    addNodeFlags(command)
    addFleetFlags(command)
      .addOption(
        new Option('--all', 'compile every node of --facts-dir and pupcat.yaml').conflicts(['node', 'facts', 'pretty']),
      )
      .option('--out <dir>', 'write NODE.json here; without it, --all only checks that each node compiles')
    addEnvironmentFlags(command)
  },
  run(flags, _args, invocation) {
    if (flags.all || hasNodePattern(flags)) {
      const files = { paths: [flags.facts], outputs: [flags.out] }
      return runOnFleet(flags, invocation, files, (opened) => compileFleet(flags, invocation, opened))
    }
    if (flags.out ?? flags.shard ?? flags.report ?? flags.watch)
      throw new UsageError('--out, --shard, --report and --watch go with --all, or with a pattern in --node')
    return compileNode(flags, invocation)
  },
}

function compileOptions(flags: Flags): NodeOptions {
  return { ...nodeOptions(flags), check: flags.check, profile: flags.profile }
}

async function compileNode(flags: Flags, { reporter, stdout }: Invocation): Promise<number> {
  const logs: LogRecord[] = []
  const logger = (record: LogRecord): void => {
    logs.push(record)
    reporter.log(record)
  }
  const environment = await openEnvironment({ ...environmentOptions(flags), logger })
  await demandNode(flags, environment)
  const catalog = await environment.compileToPrint(compileOptions(flags))
  stdout.write(catalog.serialize({ pretty: flags.pretty ?? stdout.isTerminal }))
  if (flags.profile) {
    const report = new ProfileReport()
    report.add(catalog.profile)
    report.show(reporter)
  }
  const warned = flags.failOn === 'warning' ? warningFailure(logs) : undefined
  if (warned) reporter.problem(warned, flags.node)
  return warned ? EXIT.failed : EXIT.ok
}

/** Where there is a fleet, a nameless node with no facts is surely a slip. */
async function demandNode({ node, facts, os, execute, manifest }: Flags, environment: Environment): Promise<void> {
  if ([node, facts, os, execute, manifest].some((flag) => flag !== undefined)) return
  const [example] = await listNodes(environment).catch(() => [])
  if (example !== undefined) throw new UsageError(`say what to compile, such as --node ${example}, or --all`)
}

async function compileFleet(flags: Flags, { reporter }: Invocation, opened: OpenFleet): Promise<number> {
  const { environment, cruby, reuse } = opened
  const fleet = selectedNodes(flags)
  const names = await listNodes(environment, { shard: flags.shard, nodes: fleet })
  const nodes = names.map((node) => ({ ...compileOptions(flags), node }))
  const tally = new FleetTally(reporter, nodes.length)
  const profile = new ProfileReport()
  const results: ReportNode[] = []
  for await (const { node, catalog, error } of environment.compileAll(nodes, {
    jobs: flags.jobs,
    out: flags.out,
    reuse: flags.reuse,
  })) {
    const problem = error ?? (flags.failOn === 'warning' ? warningFailure(catalog.logs) : undefined)
    tally.add(node, problem)
    profile.add(catalog?.profile)
    if (flags.report) results.push({ node, status: problem ? 'failed' : 'compiled', problem })
  }
  if (flags.profile) profile.show(reporter)
  else cruby.show(reporter)
  if (flags.report)
    await writeReport(flags.report, createReport(environment, 'compile', results, { shard: flags.shard, fleet }))
  tally.finish('Compiled', reuse)
  return tally.failed > 0 ? EXIT.failed : EXIT.ok
}
