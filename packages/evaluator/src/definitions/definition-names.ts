import { type Layout, type Tracked, TrackedMap } from '@pupcat/loader'
import { AutoloadFile } from './autoload-file.ts'
import type { Manifest } from './manifest.ts'

/** No file that was loaded so far, for any node, defines the name. */
export const NO_SLOT = -1

/** The canonical name of a class or define. Code that keeps its slot finds what a node has for it with no search. */
export class DefinitionName {
  /** Its place in each node's lists. */
  slot: number = NO_SLOT
  files: Tracked<readonly AutoloadFile[]> | undefined = undefined

  constructor(readonly text: string) {}
}

/** One `DefinitionName` for each name that an environment's code has used. A slot only numbers a name, and no result shows it. */
export class DefinitionNames {
  slotCount = 0
  private readonly byText = new Map<string, DefinitionName>()
  private readonly manifests: TrackedMap<string, Manifest>

  constructor(private readonly layout: Layout) {
    this.manifests = new TrackedMap(layout.tracker)
  }

  of(text: string): DefinitionName {
    let name = this.byText.get(text)
    if (!name) {
      name = new DefinitionName(text)
      this.byText.set(text, name)
    }
    return name
  }

  /** The slot of a name that some file defines. */
  slotOf(text: string): number {
    const name = this.of(text)
    if (name.slot === NO_SLOT) name.slot = this.slotCount++
    return name.slot
  }

  /** `NO_SLOT` for a name that is not defined. Unlike `of`, it keeps nothing. */
  knownSlot(text: string): number {
    return this.byText.get(text)?.slot ?? NO_SLOT
  }

  /** The files that may define it, in the autoloader's order. */
  autoloadFiles(name: DefinitionName): readonly AutoloadFile[] {
    if (!name.files?.isValid()) name.files = this.findFiles(name.text)
    return name.files.use()
  }

  private findFiles(text: string): Tracked<readonly AutoloadFile[]> {
    const { layout, manifests } = this
    const moduleName = text.split('::', 1)[0] ?? text
    return layout.tracker.track(() =>
      layout.manifestCandidates(text).map((path) => new AutoloadFile(path, moduleName, layout, manifests)),
    )
  }
}
