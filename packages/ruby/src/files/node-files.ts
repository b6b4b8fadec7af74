import { posix } from 'node:path'
import { isCanonical, type Layout } from '@pupcat/loader'
import { decodeBytes } from '@pupcat/types'
import { type MemoryEntry, MemoryTree } from './memory-tree.ts'

/** Where `Tempfile` and `Dir.mktmpdir` go when they are given no folder. lib/pupcat/files.rb has the same path. */
const TEMPORARY_FOLDER = '/tmp/.pupcat'
const UMASK = 0o022

/** Why a change failed, as an `errno`. ROFS is the sandbox's refusal. */
export type Failure = 'ROFS' | 'NOENT' | 'EXIST' | 'ISDIR' | 'NOTDIR' | 'NOTEMPTY' | 'INVAL'

export interface Opening {
  readonly create: boolean
  readonly exclusive: boolean
  readonly truncate: boolean
}

/**
 * The files that one node sees: the sandbox's, under a `vardir` and a temporary folder that it may write to.
 * What it writes stays in memory, and is gone with the node. Paths are absolute.
 */
export class NodeFiles {
  readonly memory: MemoryTree
  private readonly writableFolders: readonly string[]

  /** With no `vardir`, as outside a compilation, nothing can be written. */
  constructor(
    private readonly layout: Layout,
    vardir: string | undefined,
    now: () => number,
    private readonly onTimeRead?: () => void,
  ) {
    this.memory = new MemoryTree(layout.limits, now)
    this.writableFolders = vardir === undefined ? [] : [vardir, TEMPORARY_FOLDER]
    for (const folder of this.writableFolders) this.memory.add(folder, 'directory', 0o755)
  }

  /** When a file in memory was last written, in milliseconds. Only a node that asks this depends on the clock. */
  modified(path: string): number | undefined {
    const entry = this.inMemory(path)
    if (entry) this.onTimeRead?.()
    return entry?.modified
  }

  isWritable(given: string): boolean {
    const path = normalized(given)
    return this.writableFolders.some((folder) => path === folder || path.startsWith(`${folder}/`))
  }

  inMemory(path: string): MemoryEntry | undefined {
    return this.memory.get(normalized(path))
  }

  kind(path: string): MemoryEntry['kind'] | undefined {
    return this.inMemory(path)?.kind ?? this.layout.files.kind(path)
  }

  bytes(path: string): Uint8Array | undefined {
    const entry = this.inMemory(path)
    return entry?.kind === 'file' ? entry.bytes : this.layout.files.bytes(path)
  }

  text(path: string): string | undefined {
    const entry = this.inMemory(path)
    return entry?.kind === 'file' ? decodeBytes(entry.bytes) : this.layout.files.keptText(path)
  }

  list(folder: string): string[] {
    const onDisk = this.layout.files.list(folder)
    if (!this.isWritable(folder)) return onDisk
    return [...new Set([...onDisk, ...this.memory.namesIn(normalized(folder))])].sort()
  }

  permissions(path: string): number | undefined {
    const entry = this.inMemory(path)
    return entry ? entry.permissions : this.layout.files.permissions(path)
  }

  /** Undefined for what is no symbolic link. */
  linkTarget(path: string): string | undefined {
    return this.layout.files.linkTarget(path)
  }

  /** A file that the disk has there, by `--map-path` or `--allow-read`, is copied first. */
  openForWriting(given: string, opening: Opening, permissions = 0o666): MemoryEntry | Failure {
    const path = normalized(given)
    if (!this.isWritable(path)) return 'ROFS'
    const kind = this.kind(path)
    if (kind !== undefined && opening.exclusive) return 'EXIST'
    if (kind === 'directory') return 'ISDIR'
    const failure = kind ? undefined : opening.create ? this.checkParent(path) : 'NOENT'
    if (failure) return failure
    const file = this.memory.get(path) ?? this.copied(path, permissions & ~UMASK)
    if (opening.truncate) this.memory.resize(file, 0)
    return file
  }

  makeFolder(given: string, permissions = 0o777): Failure | undefined {
    const path = normalized(given)
    if (!this.isWritable(path)) return 'ROFS'
    const failure = this.kind(path) ? 'EXIST' : this.checkParent(path)
    if (!failure) this.memory.add(path, 'directory', permissions & ~UMASK)
    return failure
  }

  remove(given: string, kind: MemoryEntry['kind']): Failure | undefined {
    const path = normalized(given)
    const failure = this.checkRemovable(path) ?? this.checkReplaceable(path, kind)
    if (!failure) this.memory.remove(path)
    return failure
  }

  rename(givenFrom: string, givenTo: string): Failure | undefined {
    const [from, to] = [normalized(givenFrom), normalized(givenTo)]
    if (from === to && this.kind(from)) return undefined
    if (!this.isWritable(to)) return 'ROFS'
    const failure =
      this.checkRemovable(from) ??
      (to.startsWith(`${from}/`) ? 'INVAL' : this.checkParent(to)) ??
      this.checkReplaceable(to, this.kind(from))
    if (!failure) this.memory.move(from, to)
    return failure
  }

  /** With no `permissions`, it only checks that the entry could be changed: all files have one owner. */
  changeAttributes(path: string, permissions: number | undefined): Failure | undefined {
    if (!this.isWritable(path)) return 'ROFS'
    const entry = this.inMemory(path)
    if (entry && permissions !== undefined) entry.permissions = permissions & 0o7777
    return this.kind(path) ? undefined : 'NOENT'
  }

  private copied(path: string, permissions: number): MemoryEntry {
    const bytes = this.layout.files.bytes(path) ?? new Uint8Array()
    const file = this.memory.add(path, 'file', permissions)
    this.memory.write(file, 0, bytes)
    return file
  }

  private checkParent(path: string): Failure | undefined {
    const kind = this.kind(posix.dirname(path))
    return kind === 'directory' ? undefined : kind ? 'NOTDIR' : 'NOENT'
  }

  private checkRemovable(path: string): Failure | undefined {
    if (!this.isWritable(path) || this.writableFolders.includes(path) || this.layout.files.kind(path)) return 'ROFS'
    return this.memory.get(path) ? undefined : 'NOENT'
  }

  private checkReplaceable(path: string, kind: MemoryEntry['kind'] | undefined): Failure | undefined {
    const present = this.kind(path)
    if (present !== undefined && present !== kind) return present === 'file' ? 'NOTDIR' : 'ISDIR'
    return this.list(path).length > 0 ? 'NOTEMPTY' : undefined
  }
}

function normalized(path: string): string {
  return isCanonical(path) ? path : posix.resolve(path)
}
