import { existsSync, type FSWatcher, watch } from 'node:fs'
import { join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'

const EXHAUSTED = ['ENOSPC', 'EMFILE']

/** The system's events for the entries of some folders. A folder that is removed or replaced must be opened again. */
export class FolderEvents {
  private readonly watchers = new Map<string, FSWatcher>()

  constructor(private readonly listener: (path: string, cameOrWent: boolean) => void) {}

  isOpen(folder: string): boolean {
    return this.watchers.has(folder)
  }

  /** Does nothing where there is no folder that may be read. */
  open(folder: string): void {
    if (this.watchers.has(folder) || !existsSync(`${folder}/`)) return
    try {
      const watcher = watch(folder, (event, name) => this.hear(join(folder, name ?? ''), event === 'rename'))
      this.watchers.set(folder, watcher)
      watcher.on('error', () => this.hear(folder, true))
    } catch (error) {
      if (!EXHAUSTED.includes((error as NodeJS.ErrnoException).code ?? '')) return
      throw new PuppetError('EXTERNAL', `Could not watch ${folder}: the system allows no more watches`, {
        hint: 'On Linux, raise fs.inotify.max_user_watches and fs.inotify.max_user_instances with sysctl.',
      })
    }
  }

  /** With no `top`, all of them. */
  close(top = '/'): void {
    for (const [folder, watcher] of this.watchers) {
      if (!isWithin(folder, top)) continue
      watcher.close()
      this.watchers.delete(folder)
    }
  }

  private hear(path: string, cameOrWent: boolean): void {
    this.listener(path, cameOrWent)
    // A watch stays with the old folder, wherever that has gone.
    if (cameOrWent && this.watchers.has(path)) this.close(path)
  }
}
