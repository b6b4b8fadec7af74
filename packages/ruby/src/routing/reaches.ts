import type { Layout } from '@pupcat/loader'
import { Reach } from './reach.ts'

/** The reach of each of an environment's Ruby files that CRuby has read. */
export class Reaches {
  private readonly byPath: Map<string, Reach> = new Map()

  constructor(private readonly layout: Layout) {}

  ofFile(path: string): Reach {
    const reach = this.byPath.get(path) ?? new Reach(this.layout.files.text(path) ?? '', path)
    this.byPath.set(path, reach)
    return reach
  }
}
