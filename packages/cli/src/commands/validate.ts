import { openEnvironment, type ValidationReport } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { FORMATS, type Format, formatReport } from '../validate/formats.ts'
import { groupByEnvironment } from '../validate/group-paths.ts'
import { addPolicyFlags, type PolicyFlags, policyOptions } from '../validate/policy-flags.ts'
import { joinReports, summaryOf } from '../validate/summary.ts'

interface Flags extends EnvironmentFlags, PolicyFlags {
  readonly format?: Format
  readonly failOn?: 'error' | 'warning'
}

export const validate: CommandSpec<Flags> = {
  name: 'validate',
  summary: 'Check code, templates, Hiera data and metadata, with no node or facts',
  examples: [
    ['All of a control repo or module', 'pupcat validate'],
    ['Some files, as in a commit hook', 'pupcat validate data/common.yaml site/profile/manifests/base.pp'],
    ["Accept today's problems, so that only new ones fail", 'pupcat validate --update-baseline'],
    ['For code scanning', 'pupcat validate --format sarif > pupcat.sarif'],
  ],
  define(command) {
    command
      .argument('[paths...]', 'files and folders (default: all but installed modules)')
      .addOption(new Option('--format <format>', 'of the report').choices(FORMATS))
      .addOption(new Option('--fail-on <severity>', 'the least that gives exit status 1').choices(['error', 'warning']))
    addPolicyFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, paths, { reporter, stdout }) {
    if (flags.updateBaseline && flags.baseline === false)
      throw new UsageError('--update-baseline does not go with --no-baseline')
    const reports: ValidationReport[] = []
    for (const group of groupByEnvironment(paths, environmentOptions(flags))) {
      const environment = await openEnvironment(group.options)
      reports.push(await environment.validate(group.paths, policyOptions(flags)))
    }
    const report = joinReports(reports)
    stdout.write(formatReport(report, flags.format ?? 'text', stdout.color))
    const { files, errors, warnings, baseline } = report
    reporter.info(summaryOf(report), { files, errors, warnings, baseline })
    return errors > 0 || (flags.failOn === 'warning' && warnings > 0) ? EXIT.failed : EXIT.ok
  },
}
