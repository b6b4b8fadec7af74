import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { type Limits, limitError, PuppetError, Source } from '@pupcat/diagnostics'
import { decodeBytes } from '@pupcat/types'
import type { FileQuestion } from '../tracking/input.ts'
import { TrackedMap } from '../tracking/tracked-map.ts'
import type { Tracker } from '../tracking/tracker.ts'
import { AS_TEXT, type Disk, type DiskEntry, type FileKind } from './disk.ts'
import { type GlobTree, glob } from './glob.ts'
import { isInGitFolder, type Sandbox } from './sandbox.ts'
import { Stamp } from './stamp.ts'

const MOST_KEPT_TEXTS = 1000

/**
 * The file system as code under test sees it: read-only, and with nothing outside the sandbox. Paths are absolute.
 * It is the only way to an environment's files, and notes each question as an input of whoever asks.
 */
export class Files implements GlobTree {
  private readonly kept: TrackedMap<string, string | undefined>
  /** Of each file as it was first read. */
  private readonly stamps = new Map<string, Stamp>()
  /** The files that have been found to change between two reads, or to fail one. */
  private readonly edited = new Set<string>()

  constructor(
    private readonly disk: Disk,
    private readonly sandbox: Sandbox,
    private readonly tracker: Tracker,
    private readonly limits: Limits,
  ) {
    this.kept = new TrackedMap(tracker, MOST_KEPT_TEXTS)
  }

  kind(path: string): FileKind | undefined {
    return this.find('kind', path)?.kind
  }

  isLink(path: string): boolean {
    return this.linkTarget(path) !== undefined
  }

  /** Undefined for what is no symbolic link. */
  linkTarget(path: string): string | undefined {
    this.tracker.note('link', path)
    const parent = path.endsWith('/') ? undefined : this.sandbox.find(this.sandbox.mapped(dirname(path)))
    const name = basename(path)
    if (!parent || isInGitFolder(name)) return undefined
    const target = this.disk.linkTarget(parent.real, name)
    const isLoan = target !== undefined && this.sandbox.isLoan(`${parent.real}/${name}`, target)
    return isLoan ? this.disk.linkTarget(dirname(target), name) : target
  }

  permissions(path: string): number | undefined {
    const entry = this.find('permissions', path)
    return entry && this.disk.permissions(entry.real)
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

  /** `text`, for a file that node after node asks for. */
  keptText(path: string): string | undefined {
    return this.kept.get(path, () => this.text(path))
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
    const entry = this.find('listing', directory)
    if (entry?.kind !== 'directory') return []
    return [...this.disk.listing(entry.real).keys()].filter((name) => !isInGitFolder(name))
  }

  /** Absolute paths, as Ruby's `Dir.glob` finds and orders them. */
  glob(pattern: string, base: string): string[] {
    return glob(this, pattern, base)
  }

  /** Where an entry that may be read is on disk, for a caller that streams it. It counts as reading the content. */
  realPath(path: string): string | undefined {
    const entry = this.find('content', path)
    if (entry?.kind === 'file' && !this.stamps.has(path)) this.stampedSize(path, entry)
    return entry?.real
  }

  wasRead(path: string): boolean {
    return this.stamps.has(path)
  }

  /** Whether some file was not the same each time. What was computed may then rest on either version. */
  get hasSeenEdits(): boolean {
    return this.edited.size > 0
  }

  /** Makes `hasSeenEdits` true if a file has been written since it was first read. */
  checkUnedited(path: string): void {
    const real = this.sandbox.find(this.sandbox.mapped(path))?.real
    if (real !== undefined && this.stamps.get(path)?.holds(real) === false) this.edited.add(path)
  }

  /** Whether a file is not the one that was read at this path. If so, the next read of it counts as the first. */
  forgetIfRewritten(path: string): boolean {
    const entry = this.sandbox.find(this.sandbox.mapped(path))
    const isSame = entry?.kind === 'file' ? this.stamps.get(path)?.holds(entry.real) : !this.stamps.has(path)
    if (!isSame) this.stamps.delete(path)
    if (!isSame) this.edited.delete(path)
    return !isSame
  }

  /** Where to watch for a change to a path: where it is mapped to, and where its links lead. It reads nothing. */
  pathsOnDisk(path: string): string[] {
    const mapped = this.sandbox.mapped(path)
    return [mapped, this.sandbox.find(mapped)?.real ?? mapped]
  }

  /** Advice that names the flag, when a path leads outside the sandbox. It does not tell whether anything is there. */
  outsideHint(path: string): string | undefined {
    this.tracker.note('kind', path)
    const destination = path.startsWith('/') ? this.destination(this.sandbox.mapped(path)) : undefined
    if (destination === undefined || this.sandbox.allows(destination)) return undefined
    if (isInGitFolder(destination)) return `${path} is in a .git folder, which code never sees.`
    return (
      `${path} leads outside the environment and its module path, so the code cannot see it. ` +
      'Allow its folder with --allow-read DIR, or stand another in for it with --map-path FROM=TO.'
    )
  }

  /** True when something is there, but may not be read. For callers that would otherwise go on without it. */
  isWithheld(path: string): boolean {
    this.tracker.note('kind', path)
    const entry = path.startsWith('/') ? this.disk.find(this.sandbox.mapped(path)) : undefined
    return entry !== undefined && !this.sandbox.allows(entry.real)
  }

  /** The real path of as much of `path` as exists, and then the rest of it. */
  private destination(path: string): string {
    return this.disk.find(path)?.real ?? resolve(join(this.destination(dirname(path)), basename(path)))
  }

  private find(question: FileQuestion, path: string): DiskEntry | undefined {
    this.tracker.note(question, path)
    return this.sandbox.find(this.sandbox.mapped(path))
  }

  private stampedSize(path: string, { real }: DiskEntry): number {
    const stats = statSync(real)
    const first = this.stamps.get(path)
    if (!first) this.stamps.set(path, new Stamp(real, stats, this.limits.fileBytes))
    else if (!first.holds(real, stats)) this.edited.add(path)
    return stats.size
  }

  private read<T>(path: string, load: (real: string) => T): T | undefined {
    const entry = this.find('content', path)
    if (entry?.kind !== 'file') return undefined
    try {
      if (this.stampedSize(path, entry) <= this.limits.fileBytes) return load(entry.real)
    } catch (error) {
      this.edited.add(path)
      const cause = error instanceof Error ? error.message.replace(/^\w+: |, \w+ '.*$/gs, '') : String(error)
      throw new PuppetError('FILE_NOT_FOUND', `Could not read ${path}: ${cause}`)
    }
    throw limitError(this.limits, 'fileBytes', `The file ${path} has too many bytes`)
  }
}
