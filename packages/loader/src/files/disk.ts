import { type Dirent, existsSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs'

export type FileKind = 'file' | 'directory'

/** Something on disk, by its path with every symlink resolved. */
export interface DiskEntry {
  readonly real: string
  readonly kind: FileKind
}

type Listing = ReadonlyMap<string, FileKind | 'link'>

/** Given the string `utf8`, Node builds such an object at each call. */
export const AS_TEXT = { encoding: 'utf8' } as const

const NOT_CANONICAL = /\/\.{0,2}(?:\/|$)/

/** False for a path with an empty, `.` or `..` part, or a slash at its end. */
export function isCanonical(path: string): boolean {
  return !NOT_CANONICAL.test(path)
}

export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/' || folder === '/')
}

/**
 * Finds files with few system calls: below an anchor, a folder is listed once, and that answers for every
 * name in it. Its answers stay the same until it is told to `forget`. It checks no permission.
 */
export class Disk {
  private readonly anchors: string[] = []
  private readonly folders = new Map<string, DiskEntry>()
  private readonly listings = new Map<string, Listing>()
  private readonly nameLists = new Map<string, readonly string[]>()
  private readonly probes = new Map<string, DiskEntry | undefined>()
  private readonly linkTargets = new Map<string, string>()
  private readonly modes = new Map<string, number>()

  /** Forgets the anchors too. */
  forget(): void {
    this.anchors.length = 0
    const { folders, listings, nameLists, probes, linkTargets, modes } = this
    for (const known of [folders, listings, nameLists, probes, linkTargets, modes]) known.clear()
  }

  anchor(path: string): DiskEntry | undefined {
    const entry = this.probe(path)
    if (entry?.kind !== 'directory') return entry
    this.folders.set(path, entry)
    this.anchors.push(path)
    return entry
  }

  find(path: string): DiskEntry | undefined {
    if (!isCanonical(path)) return this.probe(path)
    const slash = path.lastIndexOf('/')
    const parent = slash > 0 ? this.folders.get(path.slice(0, slash)) : undefined
    if (parent) return this.folders.get(path) ?? this.entryIn(parent, path, slash)
    return this.isAnchored(path) ? this.descend(path) : this.probe(path)
  }

  /** The entries of a folder, by name in byte order. Empty when it cannot be listed. */
  listing(path: string): Listing {
    return remembered(this.listings, path, readListing)
  }

  /** The names in a folder. For a search of many folders, as it costs less than a `listing`. */
  names(path: string): readonly string[] {
    return remembered(this.nameLists, path, () => readFolder(path, () => readdirSync(path)))
  }

  /** Undefined for what is no symbolic link. */
  linkTarget(folder: string, name: string): string | undefined {
    if (this.listing(folder).get(name) !== 'link') return undefined
    return remembered(this.linkTargets, `${folder}/${name}`, (link) => readlinkSync(link))
  }

  permissions(real: string): number {
    return remembered(this.modes, real, () => statSync(real).mode & 0o7777)
  }

  private probe(path: string): DiskEntry | undefined {
    return remembered(this.probes, path, probe)
  }

  private isAnchored(path: string): boolean {
    for (const anchor of this.anchors) if (anchor !== '/' && isWithin(path, anchor)) return true
    return false
  }

  private descend(path: string): DiskEntry | undefined {
    const known = this.folders.get(path)
    if (known) return known
    const slash = path.lastIndexOf('/')
    const parent = this.descend(path.slice(0, slash))
    return parent?.kind === 'directory' ? this.entryIn(parent, path, slash) : undefined
  }

  /** `slash` is where the last name of `path` starts. */
  private entryIn(parent: DiskEntry, path: string, slash: number): DiskEntry | undefined {
    const kind = this.listing(parent.real).get(path.slice(slash + 1))
    if (kind === undefined) return undefined
    const real = path.startsWith(parent.real) && slash === parent.real.length ? path : parent.real + path.slice(slash)
    const entry = kind === 'link' ? this.probe(real) : { real, kind }
    if (entry?.kind === 'directory') this.folders.set(path, entry)
    return entry
  }
}

function remembered<Answer>(known: Map<string, Answer>, path: string, ask: (path: string) => Answer): Answer {
  let answer = known.get(path)
  if (answer === undefined && !known.has(path)) {
    answer = ask(path)
    known.set(path, answer)
  }
  return answer as Answer
}

/** Pipes, sockets and devices have no kind: reading one could block for ever. */
function kindOf(entry: Dirent | Stats): FileKind | undefined {
  if (entry.isFile()) return 'file'
  return entry.isDirectory() ? 'directory' : undefined
}

function probe(path: string): DiskEntry | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    const kind = stats && kindOf(stats)
    return kind && { real: realpathSync.native(path), kind }
  } catch {
    return undefined
  }
}

function readListing(path: string): Listing {
  const listing = new Map<string, FileKind | 'link'>()
  for (const entry of readFolder(path, () => readdirSync(path, { withFileTypes: true }))) {
    const kind = kindOf(entry) ?? (entry.isSymbolicLink() ? 'link' : undefined)
    if (kind) listing.set(entry.name, kind)
  }
  return listing
}

function readFolder<Entry>(path: string, read: () => Entry[]): Entry[] {
  // Asking first is much cheaper than the exception.
  if (!existsSync(path)) return []
  try {
    return read()
  } catch {
    // Ruby's globs, too, pass over a folder that they may not read.
    return []
  }
}
