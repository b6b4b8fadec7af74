import type { DataFormat } from '../backends/data-files.ts'

/** A data file that a level of a hierarchy gave to a node. */
export interface KeyedFile {
  readonly path: string
  readonly format: DataFormat
  /** Set for a module's data. */
  readonly module: string | undefined
}

/** What one node asked of Hiera's data files. Its result depends on what `files` have for `keys`, and on no other key. */
export class HieraReads {
  /** A file may be listed twice. */
  readonly files: KeyedFile[] = []
  /** Each lookup's key up to its first dot, found or not, with repeats. */
  readonly keys: string[] = []
  /** By path, the keys that each file gave a value for. A merge takes one from every level that has the key. */
  readonly found = new Map<string, Set<string>>()

  noteFound(path: string, key: string): void {
    const keys = this.found.get(path)
    if (keys) keys.add(key)
    else this.found.set(path, new Set([key]))
  }
}
