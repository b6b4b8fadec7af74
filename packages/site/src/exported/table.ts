import { Source } from '@pupcat/diagnostics'
import type { ExportedResource } from '@pupcat/evaluator'
import { parseJson } from '@pupcat/loader'
import { PHash } from '@pupcat/types'
import { passes, type Search } from './search.ts'
import type { StoredExport } from './stored.ts'

export interface TaggedResource extends ExportedResource {
  readonly tags: readonly string[]
}

/** Answers collectors as a PuppetDB that held these resources would. It keeps their order. */
export class ExportTable {
  private readonly byType = new Map<string, TaggedResource[]>()

  constructor(private readonly stored: readonly StoredExport[]) {}

  /** The resources are shared: copy their values before a compile gets them. */
  find({ type, filter }: Search): TaggedResource[] {
    const candidates = this.byType.get(type) ?? this.stored.filter((resource) => resource.type === type).map(parsed)
    this.byType.set(type, candidates)
    return candidates.filter((resource) => passes(filter, resource))
  }
}

function parsed(resource: StoredExport): TaggedResource {
  const parameters = parseJson(new Source(null, resource.parameters))
  return { ...resource, parameters: parameters instanceof PHash ? parameters : new PHash() }
}
