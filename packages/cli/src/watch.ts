import { realpathSync } from 'node:fs'
import { CompileError, type Environment } from '@pupcat/api'
import { EXIT, UsageError } from './command.ts'
import type { EnvironmentFlags } from './flags/environment.ts'
import type { FleetFlags } from './flags/fleet.ts'
import type { Invocation } from './invocation.ts'
import { type OpenFleet, openFleet } from './open-fleet.ts'
import { shortPath } from './output/text.ts'

const NAMED_PATHS = 3

/** The files that a command reads or writes by its own flags. */
export interface WatchedFiles {
  readonly paths?: readonly (string | undefined)[]
  readonly outputs?: readonly (string | undefined)[]
}

/** Opens the environment and does `run`: once, or with `--watch` after each edit too. */
export async function runOnFleet(
  flags: EnvironmentFlags & FleetFlags,
  invocation: Invocation,
  { paths, outputs = [] }: WatchedFiles,
  run: (fleet: OpenFleet) => Promise<number>,
): Promise<number> {
  const fleet = await openFleet(flags, invocation)
  if (!flags.watch) return run(fleet)
  return repeatOnEdits(fleet.environment, invocation, { paths, outputs: [...outputs, flags.report] }, () => {
    fleet.cruby.clear()
    fleet.reuse.take()
    return run(fleet)
  })
}

/** Does `run` now and after each edit, until Ctrl-C. A run that fails is reported, and the next edit is awaited. */
export async function repeatOnEdits(
  environment: Environment,
  invocation: Invocation,
  files: WatchedFiles,
  run: () => Promise<unknown>,
): Promise<number> {
  const { reporter } = invocation
  const paths = files.paths?.filter((path) => path !== undefined)
  const outputs = [...(files.outputs ?? []), ...redirections()].filter((path) => path !== undefined)
  for await (const edit of environment.watch({ paths, outputs })) {
    if (edit.paths.length > 0) reporter.edited(`Edited: ${listed(edit.paths)}`, edit.paths)
    const error = edit.error ?? (await run().then(() => undefined, asFailure))
    if (invocation.interruptedStatus !== undefined) break
    if (error) reporter.problem(error, error.node)
    reporter.info('Watching for edits. Ctrl-C stops.', { watching: true })
  }
  return invocation.interruptedStatus ?? EXIT.ok
}

/** No edit can put wrong flags right. */
function asFailure(error: unknown): CompileError {
  if (error instanceof UsageError) throw error
  return CompileError.from(error)
}

function listed(paths: readonly string[]): string {
  const others = paths.length > NAMED_PATHS ? ` and ${paths.length - NAMED_PATHS} more` : ''
  return paths.slice(0, NAMED_PATHS).map(shortPath).join(', ') + others
}

/** The files that the shell has sent our output to, where the system tells. */
function redirections(): string[] {
  return ['/dev/stdout', '/dev/stderr'].flatMap((stream) => {
    try {
      return realpathSync(stream)
    } catch {
      return []
    }
  })
}
