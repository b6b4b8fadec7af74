import type { Environment, FailedNode, ReachOptions } from '@pupcat/api'
import { type Command, Option } from 'commander'
import { EXIT } from '../command.ts'
import type { EnvironmentFlags } from '../flags/environment.ts'
import { nodesOnPreset } from '../flags/node.ts'
import { positiveInteger, repeated } from '../flags/parsers.ts'
import type { Invocation } from '../invocation.ts'
import { openFleet } from '../open-fleet.ts'
import { FleetTally } from '../output/fleet-tally.ts'
import { count, inert, printable } from '../output/text.ts'

export interface ReachFlags extends EnvironmentFlags {
  readonly format?: 'text' | 'json'
  readonly node?: string[]
  readonly os?: string
  readonly jobs?: number
  readonly reuse?: boolean
}

interface Answer {
  readonly total: number
  readonly failed: readonly FailedNode[]
}

/** Something that the nodes' records can tell, and how to show it. */
interface Question<Report> {
  ask(environment: Environment, options: ReachOptions): Promise<Report>
  lines(report: Report): string[]
  summary(report: Report): string
  /** What follows for the answer if some nodes failed. */
  readonly doubt: string
}

export function addReachFlags(command: Command): void {
  command
    .addOption(new Option('--format <format>', 'of the list (default: text)').choices(['text', 'json']))
    .optionsGroup('Fleet:')
    .option('-n, --node <name>', "ask only this node, or a pattern such as 'www*' (repeatable)", repeated(String))
    .option('--os <preset>', 'give the nodes made-up facts, such as debian-12')
    .option('-j, --jobs <n>', 'how many threads compile (default: one a core)', positiveInteger)
    .option('--no-reuse', 'compile even the nodes that have a record, and keep none')
}

export async function askFleet<Report extends Answer>(
  flags: ReachFlags,
  invocation: Invocation,
  question: Question<Report>,
): Promise<number> {
  const { reporter, stdout } = invocation
  const { environment, reuse } = await openFleet(flags, invocation)
  let done = 0
  const onNode = (_node: string, total: number): void => reporter.progress(`${++done}/${total} nodes`)
  const nodes = nodesOnPreset(flags.node, flags.os)
  const report = await question.ask(environment, { nodes, jobs: flags.jobs, reuse: flags.reuse, onNode })
  reporter.progress(undefined)
  const lines = flags.format === 'json' ? [JSON.stringify(report, null, 2)] : question.lines(report).map(printable)
  for (const line of lines) stdout.line(inert(line))

  const { total, failed } = report
  const tally = new FleetTally(reporter, total)
  for (const { node, problem } of failed) tally.add(node, problem)
  tally.showCauses()
  reporter.info(question.summary(report), { total, failed: failed.length, reused: reuse.take() })
  if (failed.length === 0) return EXIT.ok
  reporter.log({ level: 'warning', message: `${count(failed.length, 'node')} failed, so ${question.doubt}` })
  return EXIT.failed
}
