import { type FailOn, isDiffReport, mergeReports, readReport, writeReport } from '@pupcat/api'
import { type CommandSpec, UsageError } from '../command.ts'
import { addFormatFlags, type FormatFlags } from '../diff/flags.ts'
import { failOnOption } from '../diff/gate-flags.ts'
import { exitStatusOf } from '../diff/status.ts'
import { diffText } from '../output/diff-text.ts'
import { count } from '../output/text.ts'

interface Flags extends FormatFlags {
  readonly report?: string
  readonly failOn?: FailOn
}

export const merge: CommandSpec<Flags> = {
  name: 'merge',
  summary: "Join shards' JSON reports into the report of one run",
  examples: [
    ['The shards of a diff, as a pull request comment', 'pupcat merge --format markdown reports/*.json'],
    ['The shards of compile --all or snapshot', 'pupcat merge reports/*.json > report.json'],
  ],
  define(command) {
    command.argument('<reports...>', 'what --report wrote for each shard')
    addFormatFlags(command, 'of the report on stdout; all but json are for diffs (default: json)')
    command.option('--report <file>', 'write the JSON report here too').addOption(failOnOption('as the shards ran'))
  },
  async run({ format = 'json', full, report: file, failOn }, paths, { stdout, reporter }) {
    const merged = mergeReports(await Promise.all(paths.map(readReport)))
    if (failOn && !isDiffReport(merged))
      throw new UsageError(`--fail-on is for diffs, and these are reports of ${merged.command}`)
    const report = failOn && isDiffReport(merged) ? { ...merged, context: { ...merged.context, failOn } } : merged
    if (format !== 'json' && !isDiffReport(report)) {
      throw new UsageError(`--format ${format} is for diffs, and these are reports of ${report.command}`)
    }
    if (file !== undefined) await writeReport(file, report)
    stdout.write(
      isDiffReport(report)
        ? diffText(report, { format, full, color: stdout.color })
        : `${JSON.stringify(report, null, 2)}\n`,
    )
    const statuses = Object.entries(report.summary).map(([status, number]) => `, ${number} ${status}`)
    reporter.info(
      `Merged ${count(paths.length, 'report')}: ${count(report.nodes.length, 'node')}${statuses.join('')}`,
      report.summary,
    )
    return exitStatusOf(report)
  },
}
