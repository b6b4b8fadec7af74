import type { Tags } from './tags.ts'

/** The tags of a whole catalog. Few compiles ask for them before the JSON does, so the sets are joined only then. */
export class CatalogTags {
  /** In the order that they were added. */
  readonly sets: Tags[] = []
  private readonly names = new Set<string>()
  private joinedSets = 0

  has(tag: string): boolean {
    return this.joined().has(tag)
  }

  list(): string[] {
    return [...this.joined()]
  }

  private joined(): ReadonlySet<string> {
    const { sets, names } = this
    while (this.joinedSets < sets.length) sets[this.joinedSets++]?.forEach((tag) => void names.add(tag))
    return names
  }
}
