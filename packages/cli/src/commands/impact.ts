import { Option } from 'commander'
import { type CommandSpec, UsageError } from '../command.ts'
import { addEnvironmentFlags } from '../flags/environment.ts'
import { repeated } from '../flags/parsers.ts'
import { count } from '../output/text.ts'
import { addReachFlags, askFleet, type ReachFlags } from '../reach/ask-fleet.ts'

interface Flags extends ReachFlags {
  readonly key?: string[]
  readonly class?: string[]
}

export const impact: CommandSpec<Flags> = {
  name: 'impact',
  summary: 'List the nodes that depend on a file, folder, Hiera key or class',
  examples: [
    ['Who reads this file', 'pupcat impact site/profile/manifests/web.pp'],
    ['Who would read it, if it were added', 'pupcat impact data/nodes/www1.yaml'],
    [
      'Who looks up a key or has a class, and why',
      'pupcat impact --key nginx::user --class profile::base --format json',
    ],
  ],
  define(command) {
    command
      .argument('[paths...]', 'files and folders, which need not exist')
      .addOption(new Option('--key <key>', 'a Hiera key (repeatable)').argParser(repeated(String)))
      .addOption(new Option('--class <name>', 'a class or defined type (repeatable)').argParser(repeated(String)))
    addReachFlags(command)
    addEnvironmentFlags(command)
  },
  run(flags, paths, invocation) {
    const { key: keys = [], class: classes = [] } = flags
    if (paths.length + keys.length + classes.length === 0)
      throw new UsageError('give a path, --key KEY or --class NAME')
    return askFleet(flags, invocation, {
      ask: (environment, options) => environment.impact({ paths, keys, classes }, options),
      lines: ({ nodes }) => nodes.map(({ node }) => node),
      summary: ({ nodes, total }) =>
        `${nodes.length} of ${count(total, 'node')} depend${nodes.length === 1 ? 's' : ''} on this`,
      doubt: 'the list may be too short',
    })
  },
}
