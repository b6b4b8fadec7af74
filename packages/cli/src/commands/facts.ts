import { pullFacts } from '@pupcat/api'
import { Argument, Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from '../command.ts'
import { positiveInteger, repeated } from '../flags/parsers.ts'
import { addPuppetDbFlags, type PuppetDbFlags, puppetDbOptions } from '../flags/site.ts'
import { count } from '../output/text.ts'

interface Flags extends PuppetDbFlags {
  readonly directory?: string
  readonly factsDir?: string
  readonly node?: string[]
  readonly env?: string
  readonly prune?: boolean
  readonly pageSize?: number
}

export const facts: CommandSpec<Flags> = {
  name: 'facts',
  summary: 'Fill the facts folder from PuppetDB',
  examples: [
    ['The facts of every active node', 'pupcat facts pull --puppetdb http://localhost:8080'],
    [
      'With a client certificate',
      'pupcat facts pull --puppetdb https://puppetdb:8081 --puppetdb-ca ca.pem --puppetdb-cert ci.pem --puppetdb-key ci.key',
    ],
  ],
  define(command) {
    command
      .addArgument(new Argument('<action>', 'what to do').choices(['pull']))
      .option('-C, --directory <dir>', 'the repository (default: .)')
      .option('--facts-dir <dir>', 'write NODE.json here (default: facts)')
      .option('-n, --node <name>', "only this node, or a pattern such as 'www*' (repeatable)", repeated(String))
      .option('--env <name>', 'only the nodes of this environment')
      .addOption(new Option('--prune', 'remove the .json files of all other nodes').conflicts('node'))
      .option('--page-size <n>', 'nodes in each request (default: 100)', positiveInteger)
    addPuppetDbFlags(command, 'the PuppetDB to ask')
  },
  async run(flags, _args, invocation) {
    const puppetdb = puppetDbOptions(flags)
    if (puppetdb === undefined) throw new UsageError('give the address of PuppetDB with --puppetdb URL')
    const { directory, pulled, removed, errors } = await pullFacts({
      puppetdb,
      directory: flags.directory,
      factsDirectory: flags.factsDir,
      nodes: flags.node,
      environment: flags.env,
      prune: flags.prune,
      pageSize: flags.pageSize,
      signal: invocation.catchInterrupts(),
    })
    for (const error of errors) invocation.reporter.problem(error)
    const pruned = removed.length > 0 ? `, and removed those of ${removed.length}` : ''
    invocation.reporter.info(`Pulled the facts of ${count(pulled.length, 'node')} into ${directory}${pruned}`, {
      pulled: pulled.length,
      removed: removed.length,
      failed: errors.length,
    })
    return errors.length > 0 ? EXIT.failed : EXIT.ok
  },
}
