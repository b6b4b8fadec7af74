import { lstatSync, mkdirSync, symlinkSync } from 'node:fs'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { isPresent, pathBelow, realPath, selfAndParents } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import { lazy } from '@pupcat/types'
import { type IndexEntry, Repository } from './repository.ts'
import { UnchangedFolders } from './unchanged-folders.ts'
import { WorkingCopies } from './working-copies.ts'

/** Matches `a/../b`, and not `../../b`. */
const CLIMBS_BACK = /(?:^|\/)(?!\.\.?\/)[^/]+\/(?:\.?\/)*\.\.(?:\/|$)/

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
  private readonly indexedPaths: () => ReadonlySet<string>

  /**
   * `folder` is a real path, at which nothing exists yet. With `linksUnchanged`, a folder that the working tree has just
   * as it was committed is linked to and not written, so a later edit there shows in the checkout too.
   */
  constructor(
    readonly repository: Repository,
    readonly commit: string,
    readonly folder: string,
    private readonly linksUnchanged: boolean,
  ) {
    const index = repository.index()
    const ignored = repository.ignored()
    this.indexedPaths = lazy(() => new Set([...index.keys()].flatMap(selfAndParents)))
    mkdirSync(folder)
    this.write(repository, index, commit, '', new Set(ignored))
    // Links come last, so that nothing is ever written through one.
    for (const { path, target } of this.links) symlinkSync(this.linkTarget(path, target), join(folder, path))
    for (const path of ignored) this.borrow(path)
  }

  /** Whether the index has this path, or anything below it. */
  isTracked(path: string): boolean {
    return this.indexedPaths().has(path)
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

  private write(
    repository: Repository,
    index: ReadonlyMap<string, IndexEntry>,
    commit: string,
    prefix: string,
    ignored: ReadonlySet<string> = new Set(),
  ): void {
    const entries = repository.tree(commit)
    for (const { path } of entries) this.committedPaths.push(prefix + safePath(path, commit))
    const files = entries.filter(({ kind }) => kind === 'file' || kind === 'executable')
    const copies = new WorkingCopies(repository, index, files)
    const links = Array.from(
      repository.contents(entries.filter(({ kind }) => kind === 'link')),
      ([{ path }, target]) => ({
        path,
        target: target.toString(),
      }),
    )
    // Past a linked folder, `..` would lead to the working tree's parent, and not to the commit's.
    const mayLink = this.linksUnchanged && !links.some(({ target }) => CLIMBS_BACK.test(target))
    const { top } = repository
    const unchanged = new UnchangedFolders(
      entries,
      { top, ignored, hasAsCommitted: (entry) => mayLink && copies.hasAsCommitted(entry) },
      // Where a committed link leads is written, or the link would seem to leave the repository.
      links.flatMap(({ path, target }) => pathBelow(top, resolve(top, dirname(path), target))?.slice(1) || []),
    )
    for (const parent of new Set(entries.filter((entry) => !unchanged.holds(entry)).map(({ path }) => dirname(path)))) {
      mkdirSync(join(this.folder, prefix, parent), { recursive: true })
    }
    for (const [entry, content] of repository.contents(files.filter((entry) => !unchanged.holds(entry)))) {
      copies.write(entry, content, join(this.folder, prefix, entry.path))
    }
    for (const folder of unchanged.outermost()) this.borrow(prefix + folder)
    for (const { path, target } of links) this.links.push({ path: prefix + path, target })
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
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(path)) return path
  throw new PuppetError('EXTERNAL', `The commit ${commit} holds a path that git itself would refuse: ${path}`)
}
