import { type Dirent, existsSync, lstatSync, readdirSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { isWithin, type WatchedPath } from '@pupcat/loader'
import { FolderEvents } from './folder-events.ts'

/** What editors and git leave beside a file, and what holds no code. It counts only where it is watched by name. */
const SCRATCH_NAME = /^[.#]|~$|\.lock$|^\d+$|___jb_\w+___$|^node_modules$/
/** A save or a checkout is several events. They are given together, once this long has passed without another. */
const QUIET_MS = 40

/**
 * Waits for changes at given paths. It watches their folders and not the files, so it follows a file that an editor
 * replaces, and a path whose folders come and go.
 */
export class FileWatcher {
  private readonly entries = new Set<string>()
  private readonly listed = new Set<string>()
  private readonly trees = new Map<string, WatchedPath>()
  /** The folders that lead to the watched paths, whether they exist or not. */
  private readonly folders = new Set<string>()
  private readonly events = new FolderEvents((path, cameOrWent) => this.hear(path, cameOrWent))
  private readonly changed = new Set<string>()
  private wake: (() => void) | undefined = undefined

  /** `outputs` are files that the caller writes, and folders that it writes in. There, only what is watched by name counts. */
  constructor(private readonly outputs: readonly string[] = []) {}

  /** Adds to what is watched. Where a new path has changed after `since`, when it was read, that counts too. */
  watch(paths: Iterable<WatchedPath>, since: number = Number.POSITIVE_INFINITY): void {
    const added = [...paths].map((given) => ({ ...given, path: resolve(given.path) })).filter((one) => this.add(one))
    this.follow()
    for (const watched of added) this.catchUp(watched, since)
  }

  /** The paths that changed since the last call, sorted. It waits for one, and gives none once `signal` is aborted. */
  async changes(signal?: AbortSignal): Promise<string[]> {
    const wake = (): void => this.wake?.()
    signal?.addEventListener('abort', wake)
    for (let isQuiet = false; !signal?.aborted && !isQuiet; ) isQuiet = await this.wait()
    signal?.removeEventListener('abort', wake)
    if (signal?.aborted) return []
    // Before the caller reads them, so that no edit in a new folder is missed.
    this.follow()
    const changed = [...this.changed].sort()
    this.changed.clear()
    return changed
  }

  close(): void {
    this.events.close()
  }

  /** True when something has changed, and then nothing more. */
  private wait(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = this.changed.size > 0 ? setTimeout(resolve, QUIET_MS, true) : undefined
      this.wake = () => {
        clearTimeout(timer)
        resolve(false)
      }
    })
  }

  /** False for what was watched already. */
  private add(watched: WatchedPath): boolean {
    const { path, scope } = watched
    const known = { entry: this.entries, names: this.listed, tree: this.trees }[scope]
    if (known.has(path)) return false
    this.entries.add(path)
    if (scope === 'names') this.listed.add(path)
    if (scope === 'tree') this.trees.set(path, watched)
    let folder = scope === 'entry' ? dirname(path) : path
    for (; !this.folders.has(folder); folder = dirname(folder)) this.folders.add(folder)
    return true
  }

  private follow(): void {
    for (const folder of this.folders) this.events.open(folder)
    for (const tree of this.trees.keys()) {
      for (const [path, entry] of this.below(tree)) if (entry.isDirectory()) this.events.open(path)
    }
  }

  private catchUp(watched: WatchedPath, since: number): void {
    const { path, scope, existed } = watched
    const isNewer = (at: string): boolean => {
      try {
        const stats = lstatSync(at)
        return stats.ctimeMs > since && (!stats.isDirectory() || (scope === 'names' && stats.mtimeMs > since))
      } catch {
        return existed === true
      }
    }
    const inTree =
      scope === 'tree' ? [...this.below(path)].map(([at]) => at).filter((at) => hasEnding(at, watched)) : []
    for (const at of [path, ...inTree]) if (isNewer(at)) this.changed.add(at)
  }

  private *below(folder: string): Generator<[path: string, entry: Dirent]> {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name)
      if (SCRATCH_NAME.test(entry.name) || this.isOutput(path)) continue
      yield [path, entry]
      if (entry.isDirectory()) yield* this.below(path)
    }
  }

  private hear(path: string, cameOrWent: boolean): void {
    if (!this.matters(path, cameOrWent)) return
    this.changed.add(path)
    this.wake?.()
  }

  private matters(path: string, cameOrWent: boolean): boolean {
    if (this.entries.has(path) || (cameOrWent && this.folders.has(path))) return true
    if (SCRATCH_NAME.test(basename(path)) || this.isOutput(path)) return false
    if (cameOrWent && this.listed.has(dirname(path))) return true
    const isFolder = (): boolean => this.events.isOpen(path) || existsSync(`${path}/`)
    return [...this.trees.values()].some(
      (tree) => isWithin(path, tree.path) && (hasEnding(path, tree) || (cameOrWent && isFolder())),
    )
  }

  private isOutput(path: string): boolean {
    return this.outputs.includes(path) || this.outputs.includes(dirname(path))
  }
}

function hasEnding(path: string, { endings }: WatchedPath): boolean {
  return endings?.some((ending) => path.endsWith(ending)) ?? true
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
