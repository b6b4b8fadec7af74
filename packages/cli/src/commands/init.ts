import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { createInterface } from 'node:readline'
import { type CiService, type InitResult, initRepository, writeWorkflow } from '@pupcat/api'
import { Option } from 'commander'
import { type CommandSpec, EXIT } from '../command.ts'
import { parseCompat } from '../flags/environment.ts'
import { repeated } from '../flags/parsers.ts'
import type { Invocation } from '../invocation.ts'
import { FleetTally } from '../output/fleet-tally.ts'
import type { Reporter } from '../output/reporter.ts'
import { count } from '../output/text.ts'

interface Flags {
  readonly directory?: string
  readonly env?: string
  readonly compat?: 7 | 8
  readonly os?: string[]
  readonly ci?: CiService
  readonly dryRun?: boolean
}

const SERVICES: Readonly<Record<CiService, string>> = { github: 'GitHub Actions', gitlab: 'GitLab CI' }

export const init: CommandSpec<Flags> = {
  name: 'init',
  summary: "Find a repository's nodes and obstacles, and write pupcat.yaml",
  examples: [
    ['In a fresh clone, once its modules are installed', 'pupcat init'],
    ['With the pull request gate for GitHub', 'pupcat init --ci github'],
    ['What it would write, for a fleet of one system', 'pupcat init --dry-run --os debian-12'],
  ],
  define(command) {
    command
      .option('-C, --directory <dir>', 'the repository (default: .)')
      .option('--env <name>', "the environment's name (default: production)")
      .option(
        '--compat <release>',
        'use the defaults of Puppet 7 or 8 (default: 8, unless the code needs 7)',
        parseCompat,
      )
      .option('--os <preset>', 'try only this system for the nodes (repeatable, the likeliest first)', repeated(String))
      .addOption(new Option('--ci <service>', 'also write the workflow for it').choices(Object.keys(SERVICES)))
      .addOption(new Option('--dry-run', 'print pupcat.yaml, and write nothing').conflicts('ci'))
  },
  async run(flags, _args, invocation) {
    const { directory = '.', ci, dryRun } = flags
    const { reporter } = invocation
    // The workflow may be asked for after the file was written.
    const isKept = ci !== undefined && existsSync(join(directory, 'pupcat.yaml'))
    if (isKept) reporter.info('Kept pupcat.yaml as it is')
    const result = isKept ? undefined : await writeConfig(flags, invocation)
    const service = ci ?? (result && !dryRun && (await offer(result.service, invocation)) ? result.service : undefined)
    if (service) await addWorkflow(directory, service, reporter)
    return EXIT.ok
  },
}

async function writeConfig(flags: Flags, { reporter, stdout }: Invocation): Promise<InitResult> {
  const { directory, env: name, compat, os: systems, dryRun } = flags
  let tally: FleetTally | undefined
  const onProgress = (done: number, total: number): void => {
    tally ??= new FleetTally(reporter, total)
    reporter.progress(`${done}/${total} nodes`)
  }
  const result = await initRepository({ directory, name, compat, systems, dryRun, onProgress })
  const { nodes, sources, guesses, notes } = result
  reporter.progress(undefined)
  if (dryRun) stdout.write(result.config)
  reporter.info(`Found ${count(nodes.length, 'node')}${sources.length > 0 ? `, in ${sources.join(', ')}` : ''}`)
  if (notes.length > 0 || nodes.some(({ problem }) => problem)) reporter.info('No setting removes these:')
  for (const message of notes) reporter.log({ level: 'warning', message })
  for (const { node, problem } of nodes) tally?.add(node, problem)
  tally?.finish('Compiled')
  const marked = `with ${guesses} ${guesses === 1 ? 'guess' : 'guesses'}${guesses > 0 ? ': look for GUESS in it' : ''}`
  reporter.info(`${dryRun ? 'Would write' : 'Wrote'} ${relative('.', result.path)}, ${marked}`, { guesses })
  return result
}

/** Asks a person. Where there is none, it names the flag. */
async function offer(service: CiService, { reporter, stdout, logFormat }: Invocation): Promise<boolean> {
  const gate = `a workflow for ${SERVICES[service]} that gates pull requests`
  if (!process.stdin.isTTY || !stdout.isTerminal || logFormat === 'json') {
    reporter.info(`For ${gate}, run 'pupcat init --ci ${service}'`)
    return false
  }
  const prompt = createInterface({ input: process.stdin, output: process.stderr })
  const answer = await new Promise<string>((resolve) => {
    prompt.once('close', () => resolve('')).question(`Add ${gate}? [y/N] `, resolve)
  })
  prompt.close()
  return /^\s*y/i.test(answer)
}

async function addWorkflow(directory: string, service: CiService, reporter: Reporter): Promise<void> {
  const { path, isWritten, notes } = await writeWorkflow(directory, service)
  reporter.info(isWritten ? `Wrote ${relative('.', path)}` : `Kept ${relative('.', path)} as it is`)
  for (const note of notes) reporter.info(note)
}
