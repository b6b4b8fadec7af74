import { type Layout, TrackedMap } from '@pupcat/loader'
import { Reach } from './reach.ts'

/** The reach of each of an environment's Ruby files that CRuby has read. */
export class Reaches {
  private readonly byPath: TrackedMap<string, Reach>

  constructor(private readonly layout: Layout) {
    this.byPath = new TrackedMap(layout.tracker)
  }

  ofFile(path: string): Reach {
    return this.byPath.get(path, () => new Reach(this.layout.files.text(path) ?? '', path))
  }
}
