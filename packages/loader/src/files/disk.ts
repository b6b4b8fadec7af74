import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs'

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

export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/' || folder === '/')
}

/**
 * Finds files with few system calls: below an anchor, a folder is listed once, and that answers for every
 * name in it. It remembers only folders that exist, so that misses cost no memory. It checks no permission.
 */
export class Disk {
  private readonly anchors: string[] = []
  private readonly folders = new Map<string, DiskEntry>()
  private readonly listings = new Map<string, Listing>()

  anchor(path: string): DiskEntry | undefined {
    const entry = probe(path)
    if (entry?.kind !== 'directory') return entry
    this.folders.set(path, entry)
    this.anchors.push(path)
    return entry
  }

  find(path: string): DiskEntry | undefined {
    if (NOT_CANONICAL.test(path)) return probe(path)
    return this.isAnchored(path) ? this.descend(path) : probe(path)
  }

  /** The entries of a folder, by name in byte order. Empty when it cannot be listed. */
  listing(path: string): Listing {
    let listing = this.listings.get(path)
    if (!listing) {
      listing = readListing(path)
      this.listings.set(path, listing)
    }
    return listing
  }

  private isAnchored(path: string): boolean {
    return this.anchors.some((anchor) => anchor !== '/' && isWithin(path, anchor))
  }

  private descend(path: string): DiskEntry | undefined {
    const known = this.folders.get(path)
    if (known) return known
    const slash = path.lastIndexOf('/')
    const parent = this.descend(path.slice(0, slash))
    if (parent?.kind !== 'directory') return undefined
    const kind = this.listing(parent.real).get(path.slice(slash + 1))
    if (kind === undefined) return undefined
    const real = parent.real + path.slice(slash)
    const entry = kind === 'link' ? probe(real) : { real, kind }
    if (entry?.kind === 'directory') this.folders.set(path, entry)
    return entry
  }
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
  // Asking first is much cheaper than the exception.
  if (!existsSync(path)) return listing
  try {
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      const kind = entry.isSymbolicLink() ? 'link' : kindOf(entry)
      if (kind) listing.set(entry.name, kind)
    }
  } catch {
    // Ruby's globs, too, pass over a folder that they may not read.
  }
  return listing
}
