export type FileKind = 'template' | 'function' | 'backend' | 'type' | 'helper'
export interface RubyFile {
  readonly repository: Repository
  /** Inside its repository. */
  readonly path: string
  /** The folder of its module inside the repository, with a slash at its end; empty at the top. */
  readonly module: string
  /** Any other file under `lib` is a helper, which counts only when something requires it. */
  readonly kind: FileKind
  readonly text: string
}
export interface Repository {
  readonly name: string
  readonly isSite: boolean
  readonly files: RubyFile[]
}
/** A folder with a `metadata.json` and no control repo's files is a module. Any other is a site. */
export declare function readRepository(folder: string): Repository
