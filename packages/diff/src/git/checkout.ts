import { copyFileSync, lstatSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { isPresent, pathBelow, realPath, selfAndParents } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { type IndexEntry, Repository, type TreeEntry } from './repository.ts'

/** The files of one commit in a private folder. We write them ourselves, since `git checkout` runs hooks and filters. */
export class Checkout {
  /** Submodules whose commit is not at hand, so that the working tree's files stand in. */
  readonly borrowedSubmodules: string[] = []
  /** Borrowed modules that may rather be new work: they are not ignored, and lie among tracked ones. */
  readonly doubtfulModules: string[] = []
  private readonly links: { path: string; target: string }[] = []
  private readonly index: ReadonlyMap<string, IndexEntry>
  private readonly indexedPaths: ReadonlySet<string>

  /** `folder` is a real path, at which nothing exists yet. */
  constructor(
    readonly repository: Repository,
    readonly commit: string,
    readonly folder: string,
  ) {
    this.index = repository.index()
    this.indexedPaths = new Set([...this.index.keys()].flatMap(selfAndParents))
    mkdirSync(folder)
    this.write(repository, commit, '')
    // Links come last, so that nothing is ever written through one.
    for (const { path, target } of this.links) symlinkSync(this.linkTarget(path, target), join(folder, path))
    for (const path of repository.ignored()) this.borrow(path)
  }

  /** Whether the index has this path, or anything below it. */
  isTracked(path: string): boolean {
    return this.indexedPaths.has(path)
  }

  /** Lets the working tree's module stand in, unless git holds it. */
  borrowModule(path: string): void {
    if (this.isTracked(path) || !this.borrow(path)) return
    if (this.isTracked(dirname(path))) this.doubtfulModules.push(path)
  }

  /** Links to the working tree's file or folder, where the commit has nothing in the way. */
  private borrow(path: string): boolean {
    const link = join(this.folder, path)
    const existing = selfAndParents(path)
      .map((part) => join(this.folder, part))
      .find(isPresent)
    if (existing === link) return false
    if (existing !== undefined && (realPath(existing) !== existing || !lstatSync(existing).isDirectory())) return false
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(this.repository.top, path), link)
    return true
  }

  private write(repository: Repository, commit: string, prefix: string): void {
    const entries = repository.tree(commit).map((entry) => ({ ...entry, path: prefix + safePath(entry.path, commit) }))
    for (const parent of new Set(entries.map(({ path }) => dirname(path)))) {
      mkdirSync(join(this.folder, parent), { recursive: true })
    }
    for (const [entry, content] of repository.contents(entries.filter(({ kind }) => kind !== 'submodule'))) {
      const { kind, path } = entry
      if (kind === 'link') this.links.push({ path, target: content.toString() })
      else if (this.wasConverted(entry)) copyFileSync(join(repository.top, path), join(this.folder, path))
      else writeFileSync(join(this.folder, path), content, { mode: kind === 'executable' ? 0o755 : 0o644 })
    }
    for (const entry of entries) if (entry.kind === 'submodule') this.writeSubmodule(entry)
  }

  /**
   * Whether the working tree has this very blob, unedited, after git's conversion of it: line ends, LFS, git-crypt.
   * We then use that copy, or the conversion itself would show as a change.
   */
  private wasConverted({ path, id, size }: TreeEntry): boolean {
    const indexed = this.index.get(path)
    if (indexed?.id !== id || indexed.size === size) return false
    const stats = lstatSync(join(this.repository.top, path), { bigint: true, throwIfNoEntry: false })
    return (
      stats?.isFile() === true && Number(stats.size) === indexed.size && stats.mtimeNs === indexed.modifiedNanoseconds
    )
  }

  private writeSubmodule({ path, id }: TreeEntry): void {
    const working = join(this.repository.top, path)
    const inner = isPresent(join(working, '.git')) ? Repository.around(working) : undefined
    if (inner?.findCommit(id)) {
      this.write(inner, id, `${path}/`)
      return
    }
    this.borrowedSubmodules.push(path)
    this.links.push({ path, target: working })
  }

  /** A link must lead where it would if the commit were in the working tree. */
  private linkTarget(path: string, target: string): string {
    const { top } = this.repository
    const destination = resolve(top, dirname(path), target)
    const inside = this.borrowedSubmodules.includes(path) ? undefined : pathBelow(top, destination)
    if (inside === undefined) return destination
    const staysInside = !isAbsolute(target) && resolve(this.folder, dirname(path), target) === this.folder + inside
    return staysInside ? target : this.folder + inside
  }
}

function safePath(path: string, commit: string): string {
  if (path.split('/').every((name) => !/^\.{0,2}$/.test(name))) return path
  throw new PuppetError('EXTERNAL', `The commit ${commit} holds a path that git itself would refuse: ${path}`)
}
