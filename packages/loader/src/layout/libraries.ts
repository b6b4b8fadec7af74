import type { Files } from '../files/files.ts'
import type { Tracker } from '../tracking/tracker.ts'
import type { ModuleIndex } from './module-index.ts'

/** Lists a folder cheaply, but regardless of the sandbox. */
export type FolderProbe = (folder: string) => readonly string[]

interface ListedFolder {
  /** The folder of the module path that it is in. */
  readonly owner: string
  readonly names: readonly string[]
}

/**
 * Searches the `lib` folders of all modules. A search counts as one input, whose answer is the folders that have the
 * name. So a new module, or a new file in one, reaches only the nodes that looked for a name which it has.
 */
export class Libraries {
  private vendoredFolders: readonly string[] | undefined = undefined
  /** An index of the disk, by subfolder. What is answered from it is noted for each search. */
  private readonly filled = new Map<string, readonly ListedFolder[]>()

  constructor(
    private readonly modules: ModuleIndex,
    private readonly vendorDirectory: string | undefined,
    private readonly files: Files,
    private readonly tracker: Tracker,
    private readonly namesIn: FolderProbe,
  ) {}

  forget(): void {
    this.vendoredFolders = undefined
    this.filled.clear()
  }

  /** The modules that supply only Ruby, below all others. */
  vendored(): readonly string[] {
    const { vendorDirectory, files } = this
    this.tracker.note('modules')
    this.vendoredFolders ??= this.tracker.untracked(() => (vendorDirectory ? files.glob('*/', vendorDirectory) : []))
    return this.vendoredFolders
  }

  /** Puppet looks for Ruby in every folder of the module path, whether it is a module or not. */
  owners(): string[] {
    return [...this.modules.folders(), ...this.vendored()]
  }

  /** Those of `owners` whose `lib` folder has an entry at this relative path, in order. */
  ownersOf(path: string): string[] {
    this.tracker.note('library', path)
    const slash = path.lastIndexOf('/')
    const name = path.slice(slash + 1)
    return this.foldersAt(path.slice(0, Math.max(slash, 0)))
      .filter(({ names }) => names.includes(name))
      .map(({ owner }) => owner)
  }

  /** The file that Ruby's `require` would find first. `file` has its extension. */
  find(file: string): string | undefined {
    const paths = file.startsWith('/') ? [file] : this.ownersOf(file).map((owner) => `${owner}/lib/${file}`)
    return paths.find((path) => this.files.kind(path) === 'file')
  }

  private foldersAt(subfolder: string): readonly ListedFolder[] {
    let folders = this.filled.get(subfolder)
    if (!folders) {
      const rest = subfolder === '' ? 'lib' : `lib/${subfolder}`
      folders = this.tracker
        .untracked(() => this.owners())
        .map((owner) => ({ owner, names: this.namesIn(`${owner}/${rest}`) }))
        .filter(({ names }) => names.length > 0)
      this.filled.set(subfolder, folders)
    }
    return folders
  }
}
