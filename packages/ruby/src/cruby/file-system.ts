import type { Layout } from '@pupcat/loader'
import { type Failure, NodeFiles } from '../files/node-files.ts'
import { ancestorsOf, isOnTheWay } from '../files/sandbox-roots.ts'
import type { RubyCompilation } from '../host.ts'
import { API_DIRECTORY, apiFiles } from './api-files.lazy.ts'
import { MOUNTS } from './image.ts'
import { LIBRARY_DIRECTORY, type StandardLibrary } from './standard-library.ts'
import { type Fd, Folder, wasi } from './wasi.lazy.ts'

/** What Ruby did with files during one node. */
export class FileLog {
  /** How many times a path of the environment was looked at. */
  probes = 0
  /** The last path that was not found. */
  missing: string | undefined = undefined
  /** The first path that Ruby tried to change. */
  written: string | undefined = undefined
}

/** The files that Ruby sees: the node's, the folders that lead to them, and our own Ruby. */
export class FileSystem {
  log: FileLog
  private readonly api: ReadonlyMap<string, string>
  /** The folders that lead to our own Ruby. */
  private readonly ancestors: ReadonlySet<string>
  /** What Ruby sees outside a compilation. */
  withoutNode: NodeFiles

  /** `onRubyFile` hears of each module file of Ruby that is read. */
  constructor(
    private readonly layout: Layout,
    private readonly library: StandardLibrary,
    private readonly compilation: () => RubyCompilation | undefined,
    private readonly onRubyFile: (path: string) => void,
  ) {
    this.api = apiFiles()
    this.ancestors = new Set([LIBRARY_DIRECTORY, ...this.api.keys()].flatMap(ancestorsOf))
    this.withoutNode = new NodeFiles(layout, undefined, Date.now)
    this.log = new FileLog()
  }

  get node(): NodeFiles {
    return this.compilation()?.files ?? this.withoutNode
  }

  mounts(): Fd[] {
    return MOUNTS.map((path) => new Folder(this, path, true))
  }

  /** A WASI file type, or undefined for a path that does not exist. */
  typeOf(path: string): number | undefined {
    if (this.api.has(path)) return wasi.FILETYPE_REGULAR_FILE
    if (this.ancestors.has(path) || isOnTheWay(this.layout, path)) return wasi.FILETYPE_DIRECTORY
    if (path.startsWith(`${API_DIRECTORY}/`)) return undefined
    if (this.library.covers(path)) {
      if (this.library.file(path)) return wasi.FILETYPE_REGULAR_FILE
      return this.library.folder(path) && wasi.FILETYPE_DIRECTORY
    }
    this.log.probes++
    const kind = this.node.kind(path)
    if (kind !== undefined) return kind === 'file' ? wasi.FILETYPE_REGULAR_FILE : wasi.FILETYPE_DIRECTORY
    this.log.missing = path
    return undefined
  }

  read(path: string): Uint8Array {
    const text = this.api.get(path)
    if (text !== undefined) return Buffer.from(text)
    if (this.library.covers(path)) return this.library.file(path) ?? new Uint8Array()
    if (path.endsWith('.rb')) this.onRubyFile(path)
    return this.node.bytes(path) ?? new Uint8Array()
  }

  list(path: string): string[] {
    return this.library.covers(path) ? (this.library.folder(path) ?? []) : this.node.list(path)
  }

  /** WASI's number for how a change to `path` ended. A refusal also fails the call into Ruby, whatever Ruby rescues. */
  errorNumber(path: string, failure: Failure | undefined): number {
    if (failure === 'ROFS') this.log.written ??= path
    return failure ? wasi[`ERRNO_${failure}`] : 0
  }
}
