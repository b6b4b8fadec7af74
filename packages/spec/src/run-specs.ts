import { resolve } from 'node:path'
import { throwIfAborted, withCompileErrors } from '@pupcat/compiler'
import { namesOfShard, type Workspace } from '@pupcat/site'
import { findSpecs, sandboxOf } from './files/find-specs.ts'
import { readRSpecFile } from './files/rspec-file.ts'
import { checkSpecOptions, type SpecOptions } from './options.ts'
import { Report } from './report/report.ts'
import type { SpecEvent, SpecSummary } from './results.ts'
import { runApart, runTogether } from './run-jobs.ts'
import type { SuiteSetup } from './suite/setup.ts'

/** Runs a module's or a control repo's rspec-puppet suite. Failures are counted, not thrown. */
export async function runSpecs(workspace: Workspace, options: SpecOptions = {}): Promise<SpecSummary> {
  const started = performance.now()
  const { setup, files, leftToRSpec, outputs } = withCompileErrors(() => prepare(workspace, options))
  const report = new Report(outputs)
  const emit = (event: SpecEvent): void =>
    event.kind === 'warning' ? workspace.log([{ level: 'warning', message: event.text }]) : report.add(event)
  const isOver = (): boolean => report.failures >= (setup.failFast ?? Infinity)
  const run = { setup, signal: workspace.signal, emit, isOver }
  const threads = Math.min(options.jobs ?? 1, files.length)
  if (threads > 1) await runApart(files, threads, run)
  else if (threads === 1) await runTogether(files, run)
  return report.finish(leftToRSpec, (performance.now() - started) / 1000)
}

function prepare(
  workspace: Workspace,
  options: SpecOptions,
): { setup: SuiteSetup; files: string[]; leftToRSpec: number; outputs: NonNullable<SpecOptions['outputs']> } {
  checkSpecOptions(options)
  throwIfAborted(workspace.signal)
  const { settings } = workspace.site
  const sandbox = sandboxOf(settings)
  const defaults = readRSpecFile(sandbox, settings.root)
  const { files, picks, leftToRSpec } = findSpecs(sandbox, settings.root, options.paths ?? [])
  const outputs = (options.outputs ?? []).map((output) => ({
    format: output.format ?? defaults.format,
    color: output.color,
    write: (text: string) => output.write(text),
  }))
  const setup = {
    settings,
    picks,
    requires: [...defaults.requires, ...(options.requires ?? [])],
    loadPath: [...(options.loadPath ?? []).map((folder) => resolve(settings.root, folder)), ...defaults.loadPath],
    tags: [...defaults.tags, ...(options.tags ?? [])],
    examples: options.examples ?? [],
    failFast: options.failFast ?? defaults.failFast,
    variables: options.variables ?? {},
    describes: outputs.some(({ format = 'progress' }) => format !== 'progress'),
  }
  return { setup, files: options.shard ? namesOfShard(files, options.shard) : files, leftToRSpec, outputs }
}
