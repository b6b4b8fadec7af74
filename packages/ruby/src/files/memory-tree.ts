import { posix } from 'node:path'
import { type Limits, limitError } from '@pupcat/diagnostics'

/** A file or folder that exists only in memory. */
export interface MemoryEntry {
  readonly kind: 'file' | 'directory'
  permissions: number
  bytes: Uint8Array
  /** Milliseconds since 1970. */
  modified: number
}

/** The files and folders that one node has made, by their normalised paths. It checks nothing but their total size. */
export class MemoryTree {
  private readonly entries: Map<string, MemoryEntry> = new Map()
  private size = 0

  constructor(
    private readonly limits: Limits,
    private readonly now: () => number,
  ) {}

  /** It counts the names of files too, and never falls when one is removed. */
  get bytesWritten(): number {
    return this.size
  }

  get(path: string): MemoryEntry | undefined {
    return this.entries.get(path)
  }

  add(path: string, kind: MemoryEntry['kind'], permissions: number): MemoryEntry {
    this.grow(path.length)
    const entry = { kind, permissions, bytes: new Uint8Array(), modified: this.now() }
    this.entries.set(path, entry)
    return entry
  }

  remove(path: string): void {
    this.entries.delete(path)
  }

  /** Takes along all that is below a folder. */
  move(from: string, to: string): void {
    for (const [path, entry] of [...this.entries]) {
      if (path !== from && !path.startsWith(`${from}/`)) continue
      this.entries.delete(path)
      this.entries.set(to + path.slice(from.length), entry)
    }
  }

  namesIn(folder: string): string[] {
    return [...this.entries.keys()].filter((path) => posix.dirname(path) === folder).map((path) => posix.basename(path))
  }

  write(file: MemoryEntry, offset: number, bytes: Uint8Array): void {
    this.resize(file, Math.max(file.bytes.length, offset + bytes.length))
    file.bytes.set(bytes, offset)
  }

  resize(file: MemoryEntry, length: number): void {
    this.grow(length - file.bytes.length)
    const bytes = new Uint8Array(length)
    bytes.set(file.bytes.subarray(0, length))
    file.bytes = bytes
    file.modified = this.now()
  }

  private grow(bytes: number): void {
    this.size += bytes
    if (this.size > this.limits.fileBytes) throw limitError(this.limits, 'fileBytes', 'Ruby wrote too many bytes')
  }
}
