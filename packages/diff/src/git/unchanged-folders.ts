import { lstatSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { TreeEntry } from './repository.ts'

const TOP = '.'

/** What the working tree has in common with one commit. Paths are from the top of the repository. */
export interface Likeness {
  readonly top: string
  /** Whether the working tree surely has this entry as a plain file, just as it was committed. */
  hasAsCommitted(entry: TreeEntry): boolean
  /** The paths that git ignores. Both sides of a diff have them. */
  readonly ignored: ReadonlySet<string>
}

/** The folders of a commit that the working tree has with the same files and no others, all the way down. */
export class UnchangedFolders {
  private readonly all = new Set<string>()
  private readonly changed = new Set([TOP])

  /** No folder counts that is one of `excluded`, or above one. */
  constructor(entries: readonly TreeEntry[], likeness: Likeness, excluded: readonly string[]) {
    for (const path of excluded) addWithParents(this.changed, path)
    for (const entry of entries) {
      const folder = dirname(entry.path)
      addWithParents(this.all, folder)
      if (!likeness.hasAsCommitted(entry)) addWithParents(this.changed, folder)
    }
    const files = new Set(entries.map(({ path }) => path))
    const belongs = (path: string): boolean => files.has(path) || this.all.has(path) || likeness.ignored.has(path)
    for (const folder of this.all) {
      if (this.changed.has(folder)) continue
      const names = namesIn(join(likeness.top, folder))
      if (!names?.every((name) => belongs(`${folder}/${name}`))) addWithParents(this.changed, folder)
    }
  }

  /** Those that are not inside another. */
  outermost(): string[] {
    return [...this.all].filter((folder) => !this.changed.has(folder) && this.changed.has(dirname(folder)))
  }

  holds({ path }: TreeEntry): boolean {
    return !this.changed.has(dirname(path))
  }
}

function addWithParents(folders: Set<string>, path: string): void {
  for (let folder = path; !folders.has(folder); folder = dirname(folder)) folders.add(folder)
}

/** Undefined unless it is a folder, and no link to one. */
function namesIn(folder: string): string[] | undefined {
  try {
    return lstatSync(folder).isDirectory() ? readdirSync(folder) : undefined
  } catch {
    return undefined
  }
}
