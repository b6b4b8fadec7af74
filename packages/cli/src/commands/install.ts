import { relative } from 'node:path'
import { type InstalledModule, type InstallResult, installModules, openEnvironment } from '@pupcat/api'
import { type CommandSpec, EXIT } from '../command.ts'
import { addDownloadFlags, type DownloadFlags, downloadOptions } from '../flags/download.ts'
import { type EnvironmentFlags, environmentOptions } from '../flags/environment.ts'
import { positiveInteger } from '../flags/parsers.ts'
import type { Reporter } from '../output/reporter.ts'
import { count, printable } from '../output/text.ts'

interface Flags
  extends DownloadFlags,
    Pick<EnvironmentFlags, 'directory' | 'env' | 'environmentpath' | 'config' | 'cache'> {
  readonly file?: string
  readonly moduledir?: string
  readonly jobs?: number
}

const STATUSES = ['installed', 'updated', 'unchanged', 'kept', 'removed', 'failed'] as const

export const install: CommandSpec<Flags> = {
  name: 'install',
  summary: 'Install the modules of a Puppetfile, .fixtures.yml or metadata.json',
  examples: [
    ["A control repo's modules, or a module's fixtures", 'pupcat install'],
    ['From a Forge of your own', 'pupcat install --forge https://forge.example.com'],
  ],
  define(command) {
    command
      .option('-C, --directory <dir>', 'a control repo, a folder with environments/, or a module (default: .)')
      .option('--env <name>', 'the environment whose Puppetfile is read (default: production)')
      .option('--environmentpath <dirs>', 'folders that hold environments')
      .option('--file <file>', 'read this Puppetfile, .fixtures.yml or metadata.json')
      .option('--moduledir <dir>', 'install here, whatever the file says')
    addDownloadFlags(command)
      .option('-j, --jobs <n>', 'modules to fetch at once (default: 8)', positiveInteger)
      .option('--no-cache', 'neither read nor write the cache')
      .option('--no-config', 'do not read pupcat.yaml')
  },
  async run(flags, _args, invocation) {
    const { reporter } = invocation
    const started = performance.now()
    const environment = await openEnvironment({
      // Without a --config, commander gives true for it.
      ...environmentOptions({ ...flags, config: flags.config === false ? false : undefined }),
      logger: (record) => reporter.log(record),
      signal: invocation.catchInterrupts(),
    })
    const { file, moduledir: moduleDirectory, jobs } = flags
    const result = await installModules(environment, {
      ...downloadOptions(flags, reporter),
      file,
      moduleDirectory,
      jobs,
      onModule: (module) => showChange(module, reporter),
    })
    for (const { problem } of result.modules) if (problem) reporter.problem(problem)
    showSummary(result, Math.round((performance.now() - started) / 100) / 10, reporter)
    return result.modules.some(({ problem }) => problem) ? EXIT.failed : EXIT.ok
  },
}

function showChange({ name, path, status, description }: InstalledModule, reporter: Reporter): void {
  if (status === 'unchanged' || status === 'failed') return
  const detail = description === undefined ? '' : `: ${description}`
  reporter.info(printable(`${status.padEnd(9)} ${shown(path)}${detail}`), { module: name, path, status, description })
}

function showSummary({ file, modules }: InstallResult, seconds: number, reporter: Reporter): void {
  if (file === undefined) {
    reporter.info('There is no Puppetfile, .fixtures.yml or metadata.json, so there is nothing to install')
    return
  }
  const totals = STATUSES.map((status) => [status, modules.filter((one) => one.status === status).length] as const)
  const parts = totals.flatMap(([status, total]) => (total > 0 ? `${total} ${status}` : []))
  const listed = count(modules.filter(({ status }) => status !== 'removed').length, 'module')
  const summary = `${listed} of ${shown(file)} in ${seconds} s${parts.length > 0 ? `: ${parts.join(', ')}` : ''}`
  reporter.info(printable(summary), { ...Object.fromEntries(totals), seconds })
}

function shown(path: string): string {
  const short = relative(process.cwd(), path)
  return short.startsWith('..') ? path : short
}
