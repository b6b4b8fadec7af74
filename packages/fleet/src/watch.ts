import { resolve } from 'node:path'
import { CompileError, checkOptions, FileWatcher, type WatchedPath, withCompileErrors } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { Keeper, type Workspace, watchedSitePaths } from '@pupcat/site'
import * as z from 'zod/mini'

export interface WatchOptions {
  /** More files and folders whose edits count, beside those that the work in the loop has read. */
  readonly paths?: readonly string[] | undefined
  /** Files that the loop writes, and folders that it writes in. */
  readonly outputs?: readonly string[] | undefined
  /** Ends the loop. */
  readonly signal?: AbortSignal | undefined
}

export interface Edit {
  /** The files and folders that changed. None, the first time. */
  readonly paths: readonly string[]
  /** Why the environment could not be refreshed, as with a broken `pupcat.yaml`. It is then as it was before. */
  readonly error: CompileError | undefined
}

/** Yields at once, and then after each edit to something that has been read. Workers stay loaded until it ends. */
export async function* watch(workspace: Workspace, options: WatchOptions): AsyncGenerator<Edit> {
  withCompileErrors(() => checkWatchOptions(workspace, options))
  const signal = AbortSignal.any([workspace.signal, options.signal].filter((given) => given !== undefined))
  const given = (options.paths ?? []).map((path): WatchedPath => ({ path: resolve(path), scope: 'tree' }))
  const watcher = new FileWatcher(options.outputs?.map((path) => resolve(path)))
  const keeper = new Keeper()
  workspace.keeper = keeper
  try {
    for (let paths: string[] = []; !signal.aborted; paths = await watcher.changes(signal)) {
      const started = Date.now()
      yield { paths, error: refresh(workspace) }
      if (signal.aborted) return
      const { site } = workspace
      const read = [...site.watchedPaths(), ...(await keeper.watchedPaths())]
      watcher.watch([...given, ...watchedSitePaths(site.settings), ...read], started)
    }
  } catch (error) {
    throw CompileError.from(error)
  } finally {
    workspace.keeper = undefined
    watcher.close()
    await keeper.close()
  }
}

function refresh(workspace: Workspace): CompileError | undefined {
  try {
    workspace.refresh()
    return undefined
  } catch (error) {
    return CompileError.from(error)
  }
}

function checkWatchOptions(workspace: Workspace, options: WatchOptions): void {
  const paths = z.optional(z.array(z.string().check(z.minLength(1))))
  const signal = z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' }))
  checkOptions(z.strictObject({ paths, outputs: paths, signal }), options, 'watch()')
  if (workspace.keeper) throw new PuppetError('BAD_CONFIG', 'This environment is being watched already')
}
