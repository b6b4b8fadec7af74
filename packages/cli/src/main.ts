import { CompileError } from '@pupcat/api'
import { Command, CommanderError, Option } from 'commander'
import { type CommandSpec, EXIT, UsageError } from './command.ts'
import { COMMANDS } from './commands/index.ts'
import { Invocation, type LogFormat } from './invocation.ts'
import { Stream } from './output/stream.ts'

/** Puppet's own spellings of our flags. */
const PUPPET_SPELLINGS = /^--(environment|hiera_config|certname)(?==|$)/
const OUR_SPELLINGS: Readonly<Record<string, string>> = {
  environment: '--env',
  hiera_config: '--hiera-config',
  certname: '--node',
}

export async function main(argv: readonly string[]): Promise<void> {
  const words = argv.map((word) => word.replace(PUPPET_SPELLINGS, (flag, name: string) => OUR_SPELLINGS[name] ?? flag))
  try {
    await buildProgram(words).parseAsync(words, { from: 'user' })
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage
  }
}

/** Defines the options of only those commands that `words` names, to start sooner. */
export function buildProgram(words: readonly string[]): Command {
  const program = new Command('pupcat')
    .description('Compiles Puppet code to catalogs, with no Ruby, JVM or server.')
    .version(PUPCAT_VERSION)
    .exitOverride()
    .configureOutput({ writeOut: (text) => new Stream(1).write(text), writeErr: (text) => new Stream(2).write(text) })
    .addHelpText('after', examplesText(COMMANDS.flatMap((spec) => spec.examples.slice(0, 1))))
  for (const spec of COMMANDS) {
    const command = program.command(spec.name).description(spec.summary)
    if (!words.includes(spec.name)) continue
    spec.define(command)
    command
      .optionsGroup('Messages:')
      .addOption(new Option('--log-format <format>', 'the form of the messages on stderr').choices(['pretty', 'json']))
      .showHelpAfterError(`Run 'pupcat ${spec.name} --help' for its flags and examples.`)
      .addHelpText('after', examplesText(spec.examples))
      .action(() => run(spec, command))
  }
  return program
}

async function run(spec: CommandSpec<never>, command: Command): Promise<void> {
  const invocation = new Invocation(command.opts<{ logFormat?: LogFormat }>().logFormat ?? 'pretty')
  const fail = (error: unknown): number => {
    const failure = CompileError.from(error)
    invocation.reporter.problem(failure, failure.node)
    return invocation.interruptedStatus ?? EXIT.failed
  }
  const crash = (error: unknown): void => process.exit(fail(error))
  process.on('uncaughtException', crash)
  try {
    process.exitCode = await spec.run(command.opts<never>(), command.args, invocation)
  } catch (error) {
    if (error instanceof UsageError) command.error(`error: ${error.message}`)
    process.exitCode = fail(error)
  } finally {
    process.off('uncaughtException', crash)
    invocation.close()
  }
}

function examplesText(examples: CommandSpec<never>['examples']): string {
  return `\nExamples:\n${examples.map(([purpose, line]) => `  # ${purpose}\n  ${line}`).join('\n\n')}`
}
