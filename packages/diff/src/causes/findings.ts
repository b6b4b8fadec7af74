import { matchesPattern } from '@pupcat/site'
import type { CodeEdits, SideCode } from './code-edits.ts'
import type { DataEdit } from './data-edits.ts'
import type { Edit } from './edit.ts'
import type { Hunk } from './text-edits.ts'

/** A file that a node read, as one side spells it. */
export type ReadFile = readonly [side: SideCode, path: string]

/** The edits that lie on the ways to one change. A run of edited lines counts once, at the line that was met first. */
export class Findings {
  /** The references of the resources whose parameters or presence the ways go through. */
  readonly via = new Set<string>()
  private readonly found = new Map<Hunk | DataEdit, Edit>()
  private readonly keys = new Set<string>()

  constructor(
    private readonly code: CodeEdits,
    private readonly dataFiles: () => readonly ReadFile[],
  ) {}

  get size(): number {
    return this.found.size
  }

  get edits(): Edit[] {
    return [...this.found.values()]
  }

  lines(side: SideCode, path: string, first: number, last: number): void {
    for (const hunk of this.code.hunksIn(side, path)) {
      const edit = this.found.has(hunk) ? undefined : hunk.within(side.isNew, first, last)
      if (edit) this.found.set(hunk, edit)
    }
  }

  file(side: SideCode, path: string): void {
    for (const hunk of this.code.hunksIn(side, path)) if (!this.found.has(hunk)) this.found.set(hunk, hunk.edit)
  }

  dataFile(side: SideCode, path: string, keyPattern: string): void {
    for (const edit of this.code.dataEditsIn(side, path)) {
      if (matchesPattern(keyPattern, edit.key)) this.found.set(edit, edit.edit())
    }
  }

  /** A data file that the code loads itself, which has no Hiera keys. */
  loadedFile(side: SideCode, path: string): void {
    for (const edit of this.code.dataEditsIn(side, path)) {
      const { cause, ...rest } = edit.edit()
      this.found.set(edit, { cause: { ...cause, kind: 'file', key: undefined }, ...rest })
    }
  }

  /** The edits of a key in the node's data files, and of the keys that its value interpolates. `*` stands for any text. */
  hieraKey(dotted: string): void {
    const key = dotted.split('.', 1).join()
    if (this.keys.has(key)) return
    this.keys.add(key)
    for (const [side, path] of this.dataFiles()) {
      this.dataFile(side, path, key)
      for (const other of side.referencesOf(path, key)) this.hieraKey(other)
    }
  }
}
