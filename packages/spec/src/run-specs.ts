import { CompileError, throwIfAborted, withCompileErrors } from '@pupcat/compiler'
import { runFleet } from '@pupcat/fleet'
import { namesOfShard, type Workspace } from '@pupcat/site'
import { findSpecs, sandboxOf } from './files/find-specs.ts'
import { readRSpecFile } from './files/rspec-file.ts'
import { checkSpecOptions, type SpecOptions } from './options.ts'
import { Report } from './report/report.ts'
import type { SpecEvent, SpecSummary } from './results.ts'
import type { SuiteSetup } from './suite/setup.ts'
import { type FileOutcome, failedSpecFile, startSpecFiles } from './suite/spec-task.ts'
import { Suite } from './suite/suite.ts'

/** Runs a module's or a control repo's rspec-puppet suite. Failures are counted, not thrown. */
export async function runSpecs(workspace: Workspace, options: SpecOptions = {}): Promise<SpecSummary> {
  const started = performance.now()
  const { setup, files, leftToRSpec, outputs } = withCompileErrors(() => prepare(workspace, options))
  const report = new Report(outputs)
  const emit = (event: SpecEvent): void =>
    event.kind === 'warning' ? workspace.log([{ level: 'warning', message: event.text }]) : report.add(event)
  const suite = new Suite(setup, emit)
  const isOver = (): boolean => report.failures >= (setup.failFast ?? Infinity)
  const jobs = Math.min(options.jobs ?? 1, files.length)
  try {
    if (jobs > 1) await runOnWorkers(workspace, suite, files, jobs, emit, isOver)
    else await runHere(workspace, suite, files, isOver)
    suite.finish()
  } catch (error) {
    throw CompileError.from(error)
  } finally {
    suite.flush()
  }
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
    requires: defaults.requires,
    loadPath: defaults.loadPath,
    tags: [...defaults.tags, ...(options.tags ?? [])],
    examples: options.examples ?? [],
    failFast: options.failFast ?? defaults.failFast,
    variables: options.variables ?? {},
    describes: outputs.some(({ format = 'progress' }) => format !== 'progress'),
  }
  return { setup, files: options.shard ? namesOfShard(files, options.shard) : files, leftToRSpec, outputs }
}

/** As in RSpec, all files load before any example runs, and none runs if one of them fails to. */
async function runHere({ signal }: Workspace, suite: Suite, files: string[], isOver: () => boolean): Promise<void> {
  for (const file of suite.load(files)) {
    for (const _stretch of suite.run(file, isOver)) {
      // Lets timers and signal handlers run, since they are what cancels.
      await new Promise(setImmediate)
      throwIfAborted(signal)
    }
  }
}

/** Reports come in the order of the files. This thread loads one of them too, for the hooks that end the suite. */
async function runOnWorkers(
  { site, signal }: Workspace,
  suite: Suite,
  files: string[],
  jobs: number,
  emit: (event: SpecEvent) => void,
  isOver: () => boolean,
): Promise<void> {
  if (suite.load(files.slice(0, 1)).length === 0 && suite.hasFailedToLoad) return
  const ready = new Map<string, FileOutcome>()
  let next = 0
  const task = { name: 'spec', start: startSpecFiles, failed: failedSpecFile }
  for await (const outcome of runFleet(task, suite.setup, files, { sites: [site], jobs, signals: [signal] })) {
    ready.set(outcome.file, outcome)
    for (let due = ready.get(files[next] ?? ''); due; due = ready.get(files[++next] ?? '')) {
      ready.delete(due.file)
      suite.coverage.merge(due.coverage)
      for (const event of due.events) if (!isOver()) emit(event)
      if (isOver()) return
    }
  }
}
