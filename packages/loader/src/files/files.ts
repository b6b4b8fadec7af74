import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { type Limits, limitError, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeBytes } from '@pupcat/types'
import { AS_TEXT, type Disk, type DiskEntry, type FileKind } from './disk.ts'
import { type GlobTree, glob } from './glob.ts'
import type { ReadLog } from './read-log.ts'
import type { Sandbox } from './sandbox.ts'

const MOST_KEPT_LENGTH = 16_000_000

/** The file system as code under test sees it: read-only, and with nothing outside the sandbox. Paths are absolute. */
export class Files implements GlobTree {
  private readonly kept: Map<string, string> = new Map()
  private keptLength = 0

  constructor(
    private readonly disk: Disk,
    private readonly sandbox: Sandbox,
    private readonly reads: ReadLog,
    private readonly limits: Limits,
  ) {}

  kind(path: string): FileKind | undefined {
    return this.find(path)?.kind
  }

  isLink(path: string): boolean {
    const parent = this.find(dirname(path))
    return parent !== undefined && this.disk.listing(parent.real).get(basename(path)) === 'link'
  }

  bytes(path: string): Uint8Array | undefined {
    return this.read(path, (real) => readFileSync(real))
  }

  /** Keeps a byte-order mark, and carries bytes that are not UTF-8 as `decodeBytes` does. */
  text(path: string): string | undefined {
    return this.read(path, (real) => {
      const text = readFileSync(real, AS_TEXT)
      return text.includes('\uFFFD') ? decodeBytes(readFileSync(real)) : text
    })
  }

  /** `text`, for a file that node after node reads anew. The same string each time makes it quick to look up, too. */
  keptText(path: string): string | undefined {
    const known = this.kind(path) === 'file' ? this.kept.get(path) : undefined
    const text = known ?? this.text(path)
    if (known !== undefined || text === undefined) return text
    if (this.keptLength > MOST_KEPT_LENGTH) {
      this.kept.clear()
      this.keptLength = 0
    }
    this.kept.set(path, text)
    this.keptLength += text.length
    return text
  }

  source(path: string): Source {
    const text = this.text(path)
    if (text !== undefined) return new Source(path, text)
    const hint = this.outsideHint(path)
    const cause = this.kind(path) === 'directory' ? 'it is a directory' : 'there is no such file'
    throw new PuppetError(hint ? 'NOT_ALLOWED' : 'FILE_NOT_FOUND', `Could not read ${path}: ${cause}`, { hint })
  }

  /** The names in a folder, in byte order. */
  list(directory: string): string[] {
    const entry = this.find(directory)
    if (entry?.kind !== 'directory') return []
    this.reads.noteListing(entry.real)
    return [...this.disk.listing(entry.real).keys()]
  }

  /** Absolute paths, as Ruby's `Dir.glob` finds and orders them. */
  glob(pattern: string, base: string): string[] {
    return glob(this, pattern, base)
  }

  /** Where an entry that may be read is on disk, for a caller that streams it. */
  realPath(path: string): string | undefined {
    return this.find(path)?.real
  }

  /** Advice that names the flag, when a path leads outside the sandbox. It does not tell whether anything is there. */
  outsideHint(path: string): string | undefined {
    if (!path.startsWith('/') || this.sandbox.allows(this.destination(this.sandbox.mapped(path)))) return undefined
    return (
      `${path} leads outside the environment and its module path, so the code cannot see it. ` +
      'Allow its folder with --allow-read DIR, or stand another in for it with --map-path FROM=TO.'
    )
  }

  /** True when something is there, but may not be read. For callers that would otherwise go on without it. */
  isWithheld(path: string): boolean {
    const entry = path.startsWith('/') ? this.disk.find(this.sandbox.mapped(path)) : undefined
    return entry !== undefined && !this.sandbox.allows(entry.real)
  }

  /** The real path of as much of `path` as exists, and then the rest of it. */
  private destination(path: string): string {
    return this.disk.find(path)?.real ?? resolve(join(this.destination(dirname(path)), basename(path)))
  }

  private find(path: string): DiskEntry | undefined {
    const mapped = this.sandbox.mapped(path)
    const entry = this.sandbox.find(mapped)
    this.reads.note(mapped)
    if (entry && entry.real !== mapped) this.reads.note(entry.real)
    return entry
  }

  private read<T>(path: string, load: (real: string) => T): T | undefined {
    const entry = this.find(path)
    if (entry?.kind !== 'file') return undefined
    try {
      if (statSync(entry.real).size <= this.limits.fileBytes) return load(entry.real)
    } catch (error) {
      const cause = error instanceof Error ? error.message.replace(/^\w+: |, \w+ '.*$/gs, '') : String(error)
      throw new PuppetError('FILE_NOT_FOUND', `Could not read ${path}: ${cause}`)
    }
    throw limitError(this.limits, 'fileBytes', `The file ${path} has too many bytes`)
  }
}
