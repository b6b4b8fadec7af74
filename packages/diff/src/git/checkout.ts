import { lstatSync, mkdirSync, symlinkSync } from 'node:fs'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { isPresent, pathBelow, realPath, selfAndParents } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import { type IndexEntry, Repository, type TreeEntry } from './repository.ts'
import { WorkingCopies } from './working-copies.ts'

interface BorrowedSubmodule {
  readonly path: string
  readonly commit: string
  /** The commit that the working tree has it at. */
  readonly standIn: string | undefined
}

/** The files of one commit in a private folder. We write them ourselves, since `git checkout` runs hooks and filters. */
export class Checkout {
  /** Submodules whose commit is not at hand, so that the working tree's files stand in. */
  readonly borrowedSubmodules: BorrowedSubmodule[] = []
  /** The commit of each submodule, by path. */
  readonly submodules = new Map<string, string>()
  /** What the options name and the commit lacks, so that the working tree's stands in. */
  readonly borrowedOptions: string[] = []
  /** Borrowed modules that may rather be new work: they are not ignored, and lie among tracked ones. */
  readonly doubtfulModules: string[] = []
  private readonly links: { path: string; target: string }[] = []
  private readonly committedPaths: string[] = []
  private readonly indexedPaths: ReadonlySet<string>

  /** `folder` is a real path, at which nothing exists yet. `bulky` is a folder with a file for each node, which is not copied if it is as committed. */
  constructor(
    readonly repository: Repository,
    readonly commit: string,
    readonly folder: string,
    private readonly bulky?: string,
  ) {
    const index = repository.index()
    this.indexedPaths = new Set([...index.keys()].flatMap(selfAndParents))
    mkdirSync(folder)
    this.write(repository, index, commit, '')
    // Links come last, so that nothing is ever written through one.
    for (const { path, target } of this.links) symlinkSync(this.linkTarget(path, target), join(folder, path))
    for (const path of repository.ignored()) this.borrow(path)
  }

  /** Whether the index has this path, or anything below it. */
  isTracked(path: string): boolean {
    return this.indexedPaths.has(path)
  }

  /** Whether the commit has this path, or anything below it. */
  holds(path: string): boolean {
    return this.committedPaths.some((committed) => isWithin(committed, path))
  }

  /** Lets the working tree's module stand in, unless git holds it. */
  borrowModule(path: string): void {
    if (this.isTracked(path) || !this.borrow(path)) return
    if (this.isTracked(dirname(path))) this.doubtfulModules.push(path)
  }

  /** Lets the working tree's file or folder stand in for one that an option names, if the commit lacks it. */
  borrowOption(path: string): void {
    if (this.borrow(path)) this.borrowedOptions.push(path)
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

  private write(repository: Repository, index: ReadonlyMap<string, IndexEntry>, commit: string, prefix: string): void {
    const entries = repository.tree(commit)
    for (const { path } of entries) this.committedPaths.push(prefix + safePath(path, commit))
    const blobs = entries.filter(({ kind }) => kind !== 'submodule')
    const copies = new WorkingCopies(
      repository,
      index,
      blobs.filter(({ kind }) => kind !== 'link'),
    )
    const asItIs = this.bulky && pathBelow(repository.top, this.bulky)?.slice(1)
    const isLinked = asItIs && copies.holdsJust(asItIs, entries)
    const toWrite = ({ path }: TreeEntry): boolean => !isLinked || !isWithin(path, asItIs)
    for (const parent of new Set(entries.filter(toWrite).map(({ path }) => dirname(prefix + path)))) {
      mkdirSync(join(this.folder, parent), { recursive: true })
    }
    if (isLinked) this.borrow(prefix + asItIs)
    for (const [entry, content] of repository.contents(blobs.filter(toWrite))) {
      const path = prefix + entry.path
      if (entry.kind === 'link') this.links.push({ path, target: content.toString() })
      else copies.write(entry, content, join(this.folder, path))
    }
    for (const { kind, path, id } of entries) {
      if (kind === 'submodule') this.writeSubmodule(prefix + path, id, index.get(path))
    }
  }

  private writeSubmodule(path: string, commit: string, indexed: IndexEntry | undefined): void {
    this.submodules.set(path, commit)
    const working = join(this.repository.top, path)
    const inner = isPresent(join(working, '.git')) ? Repository.around(working) : undefined
    if (inner?.findCommit(commit)) {
      this.write(inner, inner.index(), commit, `${path}/`)
      return
    }
    this.borrowedSubmodules.push({ path, commit, standIn: inner ? inner.findCommit('HEAD') : indexed?.id })
    this.links.push({ path, target: working })
  }

  /** A link must lead where it would if the commit were in the working tree. */
  private linkTarget(path: string, target: string): string {
    const { top } = this.repository
    const destination = resolve(top, dirname(path), target)
    const inside = this.submodules.has(path) ? undefined : pathBelow(top, destination)
    if (inside === undefined) return destination
    const staysInside = !isAbsolute(target) && resolve(this.folder, dirname(path), target) === this.folder + inside
    return staysInside ? target : this.folder + inside
  }
}

function safePath(path: string, commit: string): string {
  if (path.split('/').every((name) => !/^\.{0,2}$/.test(name))) return path
  throw new PuppetError('EXTERNAL', `The commit ${commit} holds a path that git itself would refuse: ${path}`)
}
