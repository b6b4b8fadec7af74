import { openEnvironment, type ValidationReport } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { count } from '../output/text.ts'
import { FORMATS, type Format, formatReport } from '../validate/formats.ts'
import { groupByEnvironment } from '../validate/group-paths.ts'

interface Flags extends EnvironmentFlags {
  readonly format?: Format
  readonly failOn?: 'error' | 'warning'
}

export const validate: CommandSpec<Flags> = {
  name: 'validate',
  summary: 'Check code, templates, Hiera data and metadata, with no node or facts',
  examples: [
    ['All of a control repo or module', 'pupcat validate'],
    ['Some files, as in a commit hook', 'pupcat validate data/common.yaml site/profile/manifests/base.pp'],
    ['For code scanning', 'pupcat validate --format sarif > pupcat.sarif'],
  ],
  define(command) {
    command
      .argument('[paths...]', 'files and folders (default: all but installed modules)')
      .addOption(new Option('--format <format>', 'of the report').choices(FORMATS))
      .addOption(new Option('--fail-on <severity>', 'the least that gives exit status 1').choices(['error', 'warning']))
    addEnvironmentFlags(command)
  },
  async run(flags, paths, { reporter, stdout }) {
    const reports: ValidationReport[] = []
    for (const group of groupByEnvironment(paths, environmentOptions(flags))) {
      const environment = await openEnvironment(group.options)
      reports.push(await environment.validate(group.paths))
    }
    const total = (field: 'files' | 'errors' | 'warnings'): number => reports.reduce((sum, one) => sum + one[field], 0)
    const counts = { files: total('files'), errors: total('errors'), warnings: total('warnings') }
    const problems = reports.flatMap((report) => report.problems)
    stdout.write(formatReport({ version: 1, ...counts, problems }, flags.format ?? 'text', stdout.color))
    const { files, errors, warnings } = counts
    reporter.info(`${count(files, 'file')} checked: ${count(errors, 'error')}, ${count(warnings, 'warning')}`, counts)
    return errors > 0 || (flags.failOn === 'warning' && warnings > 0) ? EXIT.failed : EXIT.ok
  },
}
