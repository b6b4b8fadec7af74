import { openEnvironment } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { addNodeFlags, type NodeFlags, nodeOptions } from '../flags/node.ts'
import { explanationLines } from '../output/explanation.ts'
import { inert } from '../output/text.ts'

interface Flags extends EnvironmentFlags, NodeFlags {
  readonly format?: 'text' | 'json'
}

export const explain: CommandSpec<Flags> = {
  name: 'explain',
  summary: "Show why a resource is in a node's catalog, and where each value comes from",
  examples: [
    ['A resource', `pupcat explain --node www1 'File[/etc/motd]'`],
    ['A class, with the Hiera line behind each parameter', 'pupcat explain --node www1 profile::base'],
  ],
  define(command) {
    command
      .argument('<resource>', "a reference such as 'File[/etc/motd]', a file's path, or a class's name")
      .addOption(new Option('--format <format>', 'of the answer').choices(['text', 'json']))
    addNodeFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, [resource = ''], { reporter, stdout }) {
    const environment = await openEnvironment({
      ...environmentOptions(flags),
      logger: (record) => reporter.log(record),
    })
    const explanation = await environment.explain(resource, nodeOptions(flags))
    stdout.line(
      flags.format === 'json'
        ? JSON.stringify(explanation, null, 2)
        : inert(explanationLines(explanation, stdout).join('\n')),
    )
    return EXIT.ok
  },
}
