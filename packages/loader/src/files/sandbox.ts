import { basename, dirname, resolve } from 'node:path'
import { type Disk, type DiskEntry, isWithin } from './disk.ts'

export interface PathMapping {
  readonly from: string
  readonly to: string
  /** Stands a checkout in for a repository: it allows only what was allowed under `from`. */
  readonly checkout?: boolean | undefined
  /** With `checkout`, allows all of `to`: a module from the cache, in the place where it would be installed. */
  readonly granted?: boolean | undefined
}

const PARENT = /\/\.\.(?:\/|$)/
const GIT_FOLDER = /(?:^|\/)\.git(?:\/|$)/i

/** CI systems keep their token in `.git/config`, so no grant reaches into a `.git`. */
export function isInGitFolder(path: string): boolean {
  return GIT_FOLDER.test(path)
}

/** Decides what code under test may read. It judges real paths, so neither `..` nor a symlink leads out. */
export class Sandbox {
  private readonly granted: ReadonlySet<string>
  private roots: string[] = []
  private lateRoots: (() => string[]) | undefined = undefined
  private readonly mappings: PathMapping[]

  constructor(
    private readonly disk: Disk,
    roots: readonly string[],
    mappings: readonly PathMapping[],
  ) {
    this.mappings = mappings
      .map(({ from, to, checkout }) => ({ from: from.replace(/\/+$/, ''), to: to.replace(/\/+$/, ''), checkout }))
      .sort((a, b) => b.from.length - a.from.length)
    const targets = mappings.filter(({ checkout, granted }) => !checkout || granted).map(({ to }) => to)
    this.granted = new Set([...roots, ...roots.map((path) => this.mapped(path)), ...targets])
    this.findRoots()
  }

  /** Finds where the granted paths lead now, and allows nothing else. */
  findRoots(): void {
    this.roots = [...this.granted].flatMap((root) => this.disk.anchor(root)?.real ?? [])
    this.lateRoots = undefined
  }

  /** `find` gives real paths that are allowed too, but costly to work out: it is asked before the first refusal. */
  extendWhenNeeded(find: () => string[]): void {
    this.lateRoots = find
  }

  /** Where `--map-path` sends a path. The longest prefix wins. */
  mapped(path: string): string {
    for (const { from, to, checkout } of this.mappings) {
      if (!isWithin(path, from)) continue
      const leavesAgain = checkout && path.includes('/..') && !isWithin(resolve(path), from)
      if (!leavesAgain) return this.climbed(to + path.slice(from.length))
    }
    return path
  }

  /** Whether a link is a checkout's way to lend the working tree's own file or folder, and so no link of the commit. */
  isLoan(link: string, target: string): boolean {
    return this.mappings.some(
      ({ from, to, checkout }) => checkout && isWithin(link, to) && target === from + link.slice(to.length),
    )
  }

  /** The names in a folder that a checkout stands in for, whether the folder itself has them or not. */
  standInsIn(folder: string): string[] {
    return this.mappings.flatMap(({ from, checkout }) => (checkout && dirname(from) === folder ? basename(from) : []))
  }

  /** What a mapped path leads to, if that exists and may be read. */
  find(path: string): DiskEntry | undefined {
    const entry = path.startsWith('/') ? this.disk.find(path) : undefined
    return entry && this.allows(entry.real) ? entry : undefined
  }

  allows(real: string): boolean {
    if (isInGitFolder(real)) return false
    if (this.covers(real)) return true
    const late = this.lateRoots
    if (!late) return false
    this.lateRoots = undefined
    this.roots.push(...late())
    return this.covers(real)
  }

  /** Whether a real path may be read, leaving aside the late roots until they have been asked for. */
  covers(real: string): boolean {
    for (const root of this.roots) if (isWithin(real, root)) return true
    return false
  }

  /** Follows each `..` of a path in a checkout. Out of a lent folder, the system would lead it to the working tree. */
  private climbed(path: string): string {
    const at = path.search(PARENT)
    if (at < 0) return path
    const copy = this.mappings.findLast(({ to, checkout }) => checkout && isWithin(path, to))
    const folder = copy && this.disk.find(path.slice(0, at))
    if (folder?.kind !== 'directory') return path
    const parent = dirname(folder.real)
    const lender = this.mappings.findLast(({ from, checkout }) => checkout && isWithin(parent, from))
    const start = lender ? lender.to + parent.slice(lender.from.length) : parent
    return this.climbed(start.replace(/^\/$/, '') + path.slice(at + '/..'.length) || '/')
  }
}
