import { type FSWatcher, statSync, watch } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Vitest } from 'vitest/node'

/** What editors leave beside a file. */
const SCRATCH_FILE = /^[.#]|~$|^\d+$/

/** Runs a test file again when something changes that it read, listed or looked for. */
export class Watcher {
  private readonly readers = new Map<string, Set<string>>()
  /** Vite watches only the root, so each folder outside it that matters gets a watcher of its own. */
  private readonly outside = new Map<string, FSWatcher>()
  /** Changes during a run wait for its end, when it is known who read what. */
  private held: [path: string, isListed: boolean][] | undefined = undefined

  constructor(
    private readonly vite: Vitest['vite']['watcher'],
    private readonly root: string,
  ) {
    vite.on('all', (event, path) => this.changed(path, event !== 'change'))
  }

  add(test: string, reads: readonly string[]): void {
    for (const path of reads) {
      this.readers.set(path, (this.readers.get(path) ?? new Set<string>()).add(test))
      if (`${path}/`.startsWith(`${this.root}/`) && !path.includes('/node_modules/', this.root.length)) continue
      this.watchFolder(isFolder(path) ? path : dirname(path))
    }
  }

  forget(test: string): void {
    for (const tests of this.readers.values()) tests.delete(test)
  }

  hold(): void {
    this.held ??= []
  }

  release(): void {
    const { held = [] } = this
    this.held = undefined
    for (const change of held) this.changed(...change)
  }

  close(): void {
    for (const watcher of this.outside.values()) watcher.close()
  }

  private watchFolder(folder: string): void {
    if (this.outside.has(folder) || !isFolder(folder)) return
    const watcher = watch(folder, { persistent: false }, (event, name) => {
      if (name) this.changed(join(folder, name), event === 'rename')
    })
    this.outside.set(
      folder,
      watcher.on('error', () => this.outside.delete(folder)),
    )
  }

  /** `isListed`: the path came or went, which also changes what its folder lists. */
  private changed(path: string, isListed: boolean): void {
    if (this.held) return void this.held.push([path, isListed])
    const folder = dirname(path)
    // The root gains reports and snapshots as tests run, and what Puppet wants there, it asks for by name.
    const isNews = isListed && folder !== this.root && !SCRATCH_FILE.test(basename(path))
    const tests = new Set([...(this.readers.get(path) ?? []), ...((isNews && this.readers.get(folder)) || [])])
    for (const test of tests) if (test !== path) this.vite.emit('change', test)
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}
