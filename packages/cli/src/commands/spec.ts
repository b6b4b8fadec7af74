import { mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { type Environment, openEnvironment, runSpecs, type SpecFormat, type SpecOutput } from '@pupcat/api'
import { InvalidArgumentError } from 'commander'
import { type CommandSpec, EXIT } from '../command.ts'
import { addEnvironmentFlags, type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { type FleetFlags, parseShard } from '../flags/fleet.ts'
import { pair, positiveInteger, repeated } from '../flags/parsers.ts'
import type { Invocation } from '../invocation.ts'
import { inert } from '../output/text.ts'
import { repeatOnEdits } from '../watch.ts'

interface Destination {
  format?: SpecFormat
  file?: string
}

interface Flags extends EnvironmentFlags, Pick<FleetFlags, 'jobs' | 'shard' | 'watch'> {
  readonly example?: string[]
  readonly exampleMatches?: RegExp[]
  readonly tag?: string[]
  readonly failFast?: number | true
  /** `--format` and `--out` fill one list, since their order pairs them. */
  readonly format?: Destination[]
  readonly out?: Destination[]
  readonly loadPath?: string[]
  readonly require?: string[]
  readonly setenv?: [string, string][]
  readonly color?: boolean
}

const SPEC_FORMATS: readonly SpecFormat[] = ['progress', 'documentation', 'json', 'junit']
/** The only variables of the process that specs see. */
const PASSED_VARIABLES = ['SPEC_FACTS_OS', 'STRICT_VARIABLES']

export const spec: CommandSpec<Flags> = {
  name: 'spec',
  summary: 'Run an rspec-puppet suite as it is, with no Ruby installed',
  examples: [
    ["Run a module's specs", 'pupcat spec'],
    ['One example, by its line', 'pupcat spec spec/classes/init_spec.rb:12'],
    ['On one system, until the first failure', 'SPEC_FACTS_OS=debian-12 pupcat spec --fail-fast'],
    ['One part of a large suite, with a report for CI', 'pupcat spec --shard 2/4 --format junit --out spec.xml'],
  ],
  define(command) {
    const destinations: Destination[] = []
    const addFormat = (text: string): Destination[] => {
      destinations.push({ format: parseFormat(text) })
      return destinations
    }
    const addFile = (file: string): Destination[] => {
      const last = destinations.at(-1)
      if (last && last.file === undefined) last.file = file
      else destinations.push({ file })
      return destinations
    }
    command
      .argument('[paths...]', 'spec files and folders, FILE:LINE or FILE[ID] (default: spec)')
      .option(
        '-e, --example <text>',
        'run the examples whose full description holds this (repeatable)',
        repeated(String),
      )
      .option('-E, --example-matches <regex>', 'or matches this (repeatable)', repeated(parseRegex))
      .option(
        '-t, --tag <name[:value]>',
        'run the examples with this tag, or with ~ those without (repeatable)',
        repeated(String),
      )
      .option('--fail-fast [count]', 'stop after the first failure, or after this many', positiveInteger)
      .option('-f, --format <format>', `${SPEC_FORMATS.join(', ')} (repeatable, default: progress)`, addFormat)
      .option('-o, --out <file>', 'write the format before this to a file', addFile)
      .option(
        '-I, --load-path <dir>',
        "add a folder, such as a gem's lib, to the specs' load path (repeatable)",
        repeated((folder) => resolve(folder)),
      )
      .option('-r, --require <library>', 'load this before any spec (repeatable)', repeated(String))
      .option('--color', 'use color even where the output is no terminal')
      .option('--no-color', 'use no color')
      .option(
        '--setenv <name=value>',
        "an entry of the specs' ENV (repeatable)",
        repeated((text) => pair(text, 'NAME=VALUE')),
      )
      .option('-j, --jobs <n>', 'how many threads run spec files (default: 1)', positiveInteger)
      .option('--shard <i/n>', 'run only part I of N of the files, counting from 1', parseShard)
      .option('--watch', 'run again after each edit')
    addEnvironmentFlags(command)
  },
  async run(flags, paths, invocation) {
    const allowRead = [...(flags.allowRead ?? []), ...(flags.loadPath ?? [])]
    const environment = await openEnvironment({
      ...environmentOptions({ ...flags, allowRead }),
      logger: (record) => invocation.reporter.log(record, false),
      signal: flags.watch ? invocation.catchInterrupts() : undefined,
    })
    const run = (): Promise<number> => runSuite(environment, flags, paths, invocation)
    if (!flags.watch) return run()
    // Specs choose for themselves what they compile, so all that they may read counts.
    const { directory = '.', modulepath = '', basemodulepath = '' } = flags
    const modules = [modulepath, basemodulepath].flatMap((list) => list.split(delimiter)).filter(Boolean)
    const watched = [directory, join(directory, '.rspec'), ...modules, ...allowRead]
    return repeatOnEdits(environment, invocation, { paths: watched, outputs: flags.out?.map(({ file }) => file) }, run)
  },
}

async function runSuite(
  environment: Environment,
  flags: Flags,
  paths: string[],
  { stdout }: Invocation,
): Promise<number> {
  const given = flags.format ?? flags.out ?? []
  const destinations: Destination[] = given.some(({ file }) => file === undefined) ? given : [...given, {}]
  const files = new Map<string, string[]>()
  const outputs = destinations.map(({ format, file }): SpecOutput => {
    if (file === undefined)
      return { format, color: flags.color ?? stdout.color, write: (text) => stdout.write(inert(text)) }
    const pieces: string[] = []
    files.set(file, pieces)
    return { format, write: (text) => void pieces.push(text) }
  })
  const passed = PASSED_VARIABLES.flatMap((name) =>
    process.env[name] === undefined ? [] : [[name, process.env[name]]],
  )
  const summary = await runSpecs(environment, {
    paths,
    examples: [...(flags.example ?? []), ...(flags.exampleMatches ?? [])],
    tags: flags.tag,
    loadPath: flags.loadPath,
    requires: flags.require,
    failFast: flags.failFast === true ? 1 : flags.failFast,
    jobs: flags.jobs,
    shard: flags.shard,
    variables: Object.fromEntries([...passed, ...(flags.setenv ?? [])]),
    outputs,
  })
  for (const [file, pieces] of files) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, pieces.join(''))
  }
  return summary.failures + summary.errorsOutsideExamples > 0 ? EXIT.failed : EXIT.ok
}

/** As in RSpec, the start of a name will do. */
function parseFormat(text: string): SpecFormat {
  const name = text === 'RspecJunitFormatter' ? 'junit' : text
  const format = SPEC_FORMATS.find((known) => name !== '' && known.startsWith(name))
  if (!format) throw new InvalidArgumentError(`The formats are ${SPEC_FORMATS.join(', ')}.`)
  return format
}

function parseRegex(text: string): RegExp {
  try {
    return new RegExp(text)
  } catch {
    throw new InvalidArgumentError('Expected a regular expression.')
  }
}
