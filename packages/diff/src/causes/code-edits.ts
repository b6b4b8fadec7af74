import { unlessFaulty } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { DiffCause } from '../effects/effect.ts'
import { obtain } from '../obtain.ts'
import { type DataEdit, dataEditsOf, referencesIn } from './data-edits.ts'
import { Manifest } from './manifest.ts'
import { type Hunk, hunksOf } from './text-edits.ts'

/** One side's files. Each is read and parsed at most once, and only if a change leads to it. */
export class SideCode {
  private readonly texts = new Map<string, string>()
  private readonly manifests = new Map<string, Manifest | undefined>()
  private readonly references = new Map<string, ReadonlyMap<string, string[]>>()

  /** `onOtherSide` respells a path, for sides that have a module path each. */
  constructor(
    readonly layout: Layout,
    readonly isNew: boolean,
    readonly onOtherSide: (path: string) => string,
  ) {}

  /** Empty for a file that is missing. */
  text(path: string): string {
    return obtain(this.texts, path, () => unlessFaulty(() => this.layout.files.text(path)) ?? '')
  }

  manifest(path: string | null | undefined): Manifest | undefined {
    if (!path?.endsWith('.pp')) return undefined
    return obtain(this.manifests, path, () => {
      const parsed = unlessFaulty(() => this.layout.manifest(path))
      return parsed && new Manifest(path, parsed.source, parsed.program)
    })
  }

  /** The Hiera keys that a data file's value for `key` interpolates. */
  referencesOf(path: string, key: string): readonly string[] {
    return obtain(this.references, path, () => referencesIn(path, this.text(path))).get(key) ?? []
  }
}

/** The edits between the two sides' files. It serves all nodes. */
export class CodeEdits {
  private readonly hunks = new Map<string, Hunk[]>()
  private readonly data = new Map<string, DataEdit[]>()

  constructor(
    readonly before: SideCode,
    readonly after: SideCode,
    readonly showPath: (path: string, layout: Layout) => string,
  ) {}

  isEdited(side: SideCode, path: string): boolean {
    const [, before, after] = this.versions(side, path)
    return before !== after
  }

  hunksIn(side: SideCode, path: string): Hunk[] {
    return obtain(this.hunks, this.newPath(side, path), () => {
      const [file, before, after] = this.versions(side, path)
      return hunksOf({ kind: kindOfFile(path), file }, before, after)
    })
  }

  dataEditsIn(side: SideCode, path: string): DataEdit[] {
    return obtain(this.data, this.newPath(side, path), () => dataEditsOf(...this.versions(side, path)))
  }

  newPath(side: SideCode, path: string): string {
    return side.isNew ? path : side.onOtherSide(path)
  }

  private versions(side: SideCode, path: string): [shownPath: string, before: string, after: string] {
    const [oldPath, newPath] = [side.isNew ? side.onOtherSide(path) : path, this.newPath(side, path)]
    return [this.showPath(newPath, this.after.layout), this.before.text(oldPath), this.after.text(newPath)]
  }
}

function kindOfFile(path: string): DiffCause['kind'] {
  if (path.endsWith('.pp')) return 'manifest'
  return /\.(?:erb|epp)$|\/templates\//.test(path) ? 'template' : 'file'
}
