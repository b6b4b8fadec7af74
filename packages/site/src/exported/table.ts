import { Source } from '@pupcat/diagnostics'
import type { ExportedResource } from '@pupcat/evaluator'
import { digest, parseJson } from '@pupcat/loader'
import { exactText, PHash } from '@pupcat/types'
import { passes, type Search } from './search.ts'
import type { StoredExport } from './stored.ts'

export interface TaggedResource extends ExportedResource {
  readonly tags: readonly string[]
}

/** Answers collectors as a PuppetDB that held these resources would. It keeps their order. */
export class ExportTable {
  private readonly byType = new Map<string, TaggedResource[]>()
  /** Most nodes share their searches. */
  private readonly found = new Map<string, string>()

  constructor(private readonly stored: readonly StoredExport[]) {}

  /** The resources are shared: copy their values before a compile gets them. */
  find({ type, filter }: Search): TaggedResource[] {
    const candidates = this.byType.get(type) ?? this.stored.filter((resource) => resource.type === type).map(parsed)
    this.byType.set(type, candidates)
    return candidates.filter((resource) => passes(filter, resource))
  }

  /** The same for two tables only if these searches find the same in both. */
  digestOf(searches: readonly Search[]): string {
    const digests = searches.map((search) => {
      const key = JSON.stringify(search)
      const found = this.found.get(key) ?? this.summary(search)
      this.found.set(key, found)
      return found
    })
    return digest('sha256', digests.join())
  }

  private summary(search: Search): string {
    const found = this.find(search).map(({ node, title, parameters }) => exactText([node, title, parameters]))
    return digest('sha256', found.join())
  }
}

function parsed(resource: StoredExport): TaggedResource {
  const parameters = parseJson(new Source(null, resource.parameters))
  return { ...resource, parameters: parameters instanceof PHash ? parameters : new PHash() }
}
