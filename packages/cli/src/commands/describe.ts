import { type DescribeOptions, openEnvironment } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { descriptionText, KIND_WORDS } from '../describe/text.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { inert } from '../output/text.ts'

interface Flags extends EnvironmentFlags, DescribeOptions {
  readonly format?: 'text' | 'json'
  readonly interfaceHash?: boolean
  readonly jsonSchema?: boolean
}

export const describe: CommandSpec<Flags> = {
  name: 'describe',
  summary: 'Show the parameters and docs of a class, function, type or module',
  examples: [
    ["A class's parameters, defaults and docs", 'pupcat describe profile::base'],
    ['All that a module offers, for a script', 'pupcat describe nginx --kind module --format json'],
    ['A schema of Hiera keys, for an editor', 'pupcat describe --json-schema > hiera.schema.json'],
  ],
  define(command) {
    command
      .argument('[name...]', 'what to describe; with --json-schema, the modules to cover (default: all)')
      .addOption(new Option('--kind <kind>', 'only this meaning of the name').choices(Object.keys(KIND_WORDS)))
      .addOption(new Option('--format <format>', 'of the answer').choices(['text', 'json']))
      .addOption(
        new Option('--interface-hash', "print only a hash of the module's signatures").conflicts(['kind', 'format']),
      )
      .addOption(
        new Option('--json-schema', 'print a JSON Schema for Hiera data files').conflicts(['kind', 'interfaceHash']),
      )
    addEnvironmentFlags(command)
  },
  async run(flags, names, { reporter, stdout }) {
    const [name = ''] = names
    if (!flags.jsonSchema && (name === '' || names.length > 1)) throw new UsageError('give one name, or --json-schema')
    const environment = await openEnvironment({
      ...environmentOptions(flags),
      logger: (record) => reporter.log(record),
    })
    if (flags.jsonSchema) {
      const schema = await environment.hieraSchema({ modules: names.length > 0 ? names : undefined })
      stdout.line(JSON.stringify(schema, null, 2))
      return EXIT.ok
    }
    const description = await environment.describe(name, { kind: flags.interfaceHash ? 'module' : flags.kind })
    const [first] = description.matches
    if (!flags.interfaceHash) {
      stdout.line(
        flags.format === 'json' ? JSON.stringify(description, null, 2) : inert(descriptionText(description, stdout)),
      )
    } else if (first?.kind === 'module' && first.interfaceHash) stdout.line(first.interfaceHash)
    for (const problem of description.problems) reporter.problem(problem, undefined)
    return description.problems.length > 0 ? EXIT.failed : EXIT.ok
  },
}
