import { PuppetError, type Source } from '@pupcat/diagnostics'
import { parseJson, placeInData } from '@pupcat/loader'
import { PHash } from '@pupcat/types'
import { forgeSlug, versionRange } from './checks.ts'
import type { ListBuilder } from './list-builder.ts'

export const ANY_VERSION = '>= 0.0.0'

export function readMetadata(source: Source, list: ListBuilder): void {
  const metadata = parseJson(source)
  const dependencies = metadata instanceof PHash ? (metadata.get('dependencies') ?? []) : undefined
  if (!Array.isArray(dependencies)) {
    throw new PuppetError('BAD_MODULE', "metadata.json must be an object, with a list as its 'dependencies'")
  }
  for (const [index, entry] of dependencies.entries()) {
    const place = placeInData(source, ['dependencies', index])
    list.attempt(place, () => {
      const [name, range] = entry instanceof PHash ? [entry.get('name'), entry.get('version_requirement')] : []
      if (typeof name !== 'string') throw new PuppetError('BAD_MODULE', "A dependency must be an object with a 'name'")
      list.mention(name)
      list.require({ slug: forgeSlug(name), range: versionRange(String(range ?? ANY_VERSION)), place })
    })
  }
}
