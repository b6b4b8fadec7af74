import { relative } from 'node:path'
import { type InputValue, openEnvironment } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { addNodeFlags, type NodeFlags, nodeOptions } from '../flags/node.ts'

interface Flags extends EnvironmentFlags, NodeFlags {
  readonly type?: string
  readonly merge?: string
  readonly knockOutPrefix?: string
  readonly sortMergedArrays?: boolean
  readonly mergeHashArrays?: boolean
  readonly default?: string
  readonly compile?: boolean
  readonly explain?: boolean
  readonly explainAll?: boolean
  readonly explainOptions?: boolean
  readonly renderAs?: 'yaml' | 'json' | 's'
  readonly format?: 'text' | 'json'
}

export const lookup: CommandSpec<Flags> = {
  name: 'lookup',
  summary: "Show a Hiera key's value for a node, and where it comes from",
  examples: [
    ['A value, and the lines that it comes from', 'pupcat lookup profile::base::packages --node www1'],
    ['Every file that was searched', 'pupcat lookup profile::base::packages --node www1 --explain'],
    ['All levels merged, for a script', 'pupcat lookup profile::base::users --node www1 --merge deep --format json'],
  ],
  define(command) {
    command
      .argument('[keys...]', 'the first that has a value wins')
      .option('--type <type>', 'the data type that the value must have')
      .addOption(
        new Option('--merge <strategy>', 'in place of lookup_options').choices(['first', 'unique', 'hash', 'deep']),
      )
      .option('--knock-out-prefix <prefix>', 'in a deep merge, what marks a value to remove')
      .option('--sort-merged-arrays', 'in a deep merge, sort arrays')
      .option('--merge-hash-arrays', 'in a deep merge, merge arrays of hashes by position')
      .option('--default <text>', 'the value when no key has one')
      .option('-c, --compile', 'compile the node first, so that Hiera sees the variables that its manifests set')
      .option('--explain', 'show the search, in the files that exist')
      .option('--explain-all', 'show the search with every path that was tried, as Puppet does')
      .option('--explain-options', 'show how the lookup_options for the key come together')
      .addOption(new Option('--render-as <format>', 'as in Puppet: s is plain text').choices(['yaml', 'json', 's']))
      .addOption(
        new Option('--format <format>', 'json gives the value with its origins')
          .choices(['text', 'json'])
          .conflicts('renderAs'),
      )
    addNodeFlags(command)
    addEnvironmentFlags(command)
  },
  async run(flags, keys, { reporter, stdout }) {
    const explain = flags.explain ?? (flags.explainOptions ? ('options' as const) : Boolean(flags.explainAll))
    if (keys.length === 0 && explain !== 'options') throw new UsageError('give a key to look up')
    const merge = mergeOf(flags)
    const environment = await openEnvironment({
      ...environmentOptions(flags),
      logger: (record) => reporter.log(record),
    })
    const { type, compile } = flags
    const question = { type, merge, default: flags.default, compile, explain, allPaths: flags.explainAll }
    const result = await environment.lookup(keys.length > 0 ? keys : 'lookup_options', {
      ...nodeOptions(flags),
      ...question,
    })
    stdout.write(flags.format === 'json' ? result.serialize() : result.render(flags.renderAs))
    if (explain) return EXIT.ok
    if (result.problem) reporter.problem(result.problem, flags.node)
    for (const { file, line } of flags.format === 'json' ? [] : result.origins) {
      reporter.info(`from ${relative('.', file ?? '')}:${line}`, { file, line })
    }
    return result.problem ? EXIT.failed : EXIT.ok
  },
}

function mergeOf({
  merge,
  knockOutPrefix,
  sortMergedArrays = false,
  mergeHashArrays = false,
}: Flags): InputValue | undefined {
  if (merge === 'deep') {
    const knockout = knockOutPrefix === undefined ? undefined : { knockout_prefix: knockOutPrefix }
    return { strategy: merge, sort_merged_arrays: sortMergedArrays, merge_hash_arrays: mergeHashArrays, ...knockout }
  }
  if (knockOutPrefix !== undefined || sortMergedArrays || mergeHashArrays) {
    throw new UsageError('--knock-out-prefix, --sort-merged-arrays and --merge-hash-arrays go with --merge deep')
  }
  return merge
}
