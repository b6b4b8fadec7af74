import { posix } from 'node:path'
import type { Layout } from '@pupcat/loader'
import { API_DIRECTORY, apiFiles } from './api-files.ts'
import { MOUNTS } from './image.ts'
import { LIBRARY_DIRECTORY, type StandardLibrary } from './standard-library.ts'
import { type Fd, Folder, wasi } from './wasi.lazy.ts'

/** What Ruby did with files during one node. */
export class FileLog {
  /** Files of the environment that were opened. */
  readonly opened: Set<string> = new Set()
  /** How many times a path of the environment was looked at. */
  probes = 0
  /** The last path that was not found. */
  missing: string | undefined = undefined
  /** The first path that Ruby tried to change. */
  written: string | undefined = undefined
}

/** The files that Ruby sees: the sandbox's, the folders that lead to them, and our own Ruby. All are read-only. */
export class FileSystem {
  log: FileLog
  private readonly api: ReadonlyMap<string, string>
  private readonly ancestors: Set<string>

  /** `onRubyFile` hears of each module file of Ruby that is read. */
  constructor(
    private readonly layout: Layout,
    private readonly library: StandardLibrary,
    private readonly onRubyFile: (path: string) => void,
  ) {
    const { allowRead, mapPath, vendorModuleDirectory } = layout.options
    const roots = [layout.directory, ...layout.modulePath, ...allowRead, ...mapPath.map(({ from }) => from)]
    if (vendorModuleDirectory) roots.push(vendorModuleDirectory)
    this.api = apiFiles()
    this.ancestors = new Set([...roots, LIBRARY_DIRECTORY, ...this.api.keys()].flatMap(ancestorsOf))
    for (const root of roots) if (layout.files.kind(root) === 'directory') this.ancestors.add(root)
    this.log = new FileLog()
  }

  mounts(): Fd[] {
    return MOUNTS.map((path) => new Folder(this, path, true))
  }

  /** A WASI file type, or undefined for a path that does not exist. */
  typeOf(path: string): number | undefined {
    if (this.api.has(path)) return wasi.FILETYPE_REGULAR_FILE
    if (this.ancestors.has(path)) return wasi.FILETYPE_DIRECTORY
    if (path.startsWith(`${API_DIRECTORY}/`)) return undefined
    if (this.library.covers(path)) {
      if (this.library.file(path)) return wasi.FILETYPE_REGULAR_FILE
      return this.library.folder(path) && wasi.FILETYPE_DIRECTORY
    }
    this.log.probes++
    const kind = this.layout.files.kind(path)
    if (kind !== undefined) return kind === 'file' ? wasi.FILETYPE_REGULAR_FILE : wasi.FILETYPE_DIRECTORY
    this.log.missing = path
    return undefined
  }

  read(path: string): Uint8Array {
    const text = this.api.get(path)
    if (text !== undefined) return Buffer.from(text)
    if (this.library.covers(path)) return this.library.file(path) ?? new Uint8Array()
    this.log.opened.add(path)
    if (path.endsWith('.rb')) this.onRubyFile(path)
    return this.layout.files.bytes(path) ?? new Uint8Array()
  }

  list(path: string): string[] {
    if (this.library.covers(path)) return this.library.folder(path) ?? []
    return this.layout.files.kind(path) === 'directory' ? this.layout.files.list(path) : []
  }

  refuseWrite(path: string): number {
    this.log.written ??= path
    return wasi.ERRNO_ROFS
  }
}

function ancestorsOf(path: string): string[] {
  const parent = posix.dirname(path)
  return parent === path ? [] : [parent, ...ancestorsOf(parent)]
}
