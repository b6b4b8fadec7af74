import { dirname, join } from 'node:path'
import { isPresent } from '@pupcat/compiler'
import { type Input, isWithin, splitInput } from '@pupcat/loader'
import type { DiskPaths } from './disk-paths.ts'

/** A file or folder that a caller asks about. It need not exist. */
export class AskedPath {
  /** As it was given, and with its links resolved. */
  private readonly spellings: readonly string[]
  /** Likewise for the first folder or file that creating it would add. None if it exists. */
  private readonly firstMissing: readonly string[]

  constructor(
    readonly path: string,
    private readonly disk: DiskPaths,
  ) {
    let missing = isPresent(path) ? undefined : path
    while (missing !== undefined && !isPresent(dirname(missing))) missing = dirname(missing)
    this.spellings = this.disk.spellings(path)
    this.firstMissing = missing === undefined ? [] : this.disk.spellings(missing)
  }

  /** Whether a path on disk is this one, or is inside it. */
  holds(path: string): boolean {
    return this.disk.spellings(path).some((inner) => this.spellings.some((own) => isWithin(inner, own)))
  }

  /** Whether this path is a folder on disk, or is inside it. */
  isIn(folder: string): boolean {
    return this.disk.spellings(folder).some((outer) => this.spellings.some((own) => isWithin(own, outer)))
  }

  /** Whether editing, creating or deleting what is here can change what a node makes of this input. */
  reaches(input: Input): boolean {
    const [question, subject] = splitInput(input)
    const { modulePath } = this.disk.layout
    switch (question) {
      case 'module':
        return this.foldersFor(subject).some((folder) => this.holds(folder) || this.wouldCreate(folder))
      case 'modules':
        return modulePath.some(
          (entry) => this.holds(this.disk.mapped(entry)) || this.wouldAddTo(this.disk.mapped(entry)),
        )
      case 'library':
        return this.wouldAddLibrary(subject)
      default: {
        if (!subject.startsWith('/')) return false
        const path = this.disk.mapped(subject)
        return this.holds(path) || this.wouldCreate(path) || (question === 'listing' && this.wouldAddTo(path))
      }
    }
  }

  /** The module of this name, and the places from which another would hide it. */
  private foldersFor(name: string): string[] {
    const folders = this.disk.layout.modulePath.map((entry) => this.disk.mapped(`${entry}/${name}`))
    const winner = folders.findIndex((folder) => isPresent(folder))
    return winner < 0 ? folders : folders.slice(0, winner + 1)
  }

  /** Whether `path` is missing, and creating this path would make it. */
  private wouldCreate(path: string): boolean {
    return (
      this.isIn(path) &&
      this.disk.spellings(path).some((one) => this.firstMissing.some((first) => isWithin(one, first)))
    )
  }

  private wouldAddTo(folder: string): boolean {
    return this.disk.spellings(folder).some((one) => this.firstMissing.some((first) => dirname(first) === one))
  }

  /** A file that exists, and that the search found, is among the node's inputs by its own path. */
  private wouldAddLibrary(file: string): boolean {
    const { modulePath, options } = this.disk.layout
    const owners = [
      ...(options.modules ?? []).map(({ directory }) => directory),
      ...modulePath.flatMap((entry) => this.moduleFolderIn(this.disk.mapped(entry)) ?? []),
    ]
    return this.firstMissing.length > 0 && owners.some((owner) => this.wouldCreate(join(owner, 'lib', file)))
  }

  private moduleFolderIn(entry: string): string | undefined {
    for (const outer of this.disk.spellings(entry)) {
      const own = this.spellings.find((one) => isWithin(one, outer) && one !== outer)
      if (own !== undefined) return join(outer, own.slice(outer.length + 1).split('/', 1)[0] ?? '')
    }
    return undefined
  }
}
