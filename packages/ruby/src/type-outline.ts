import type { ResourceTypeInfo, TitlePattern } from '@pupcat/catalog'
import type { Layout, Tracked } from '@pupcat/loader'
import { PRegexp, type Value } from '@pupcat/types'
import { cachedRun } from './cached-run.ts'

/** What running a resource type's Ruby tells of it. */
export interface Outline {
  readonly attributes: string[]
  readonly namevars: string[]
  readonly isomorphic: boolean
  readonly relating: string[]
  readonly patterns: { source: string; flags: string; attributes: string[]; converts: boolean }[]
}

/** Runs the lambda of a title pattern. */
type ConvertTitle = (pattern: number, index: number, capture: string | null) => Value

/** `read` runs only when the disk cache has no answer. */
export function resourceTypeFrom(
  name: string,
  path: string,
  layout: Layout,
  cacheKind: string,
  read: () => Outline,
  convert: ConvertTitle,
): ResourceTypeInfo {
  const outline = cachedRun(layout, cacheKind, [path], read)
  const declared = new Set(outline.attributes)
  // Few resources name a provider, and the search for one goes through every module.
  let known: Tracked<ReadonlySet<string>> | undefined
  const attributes = (): ReadonlySet<string> => {
    known = layout.tracker.refresh(known, () =>
      hasProvider(name, layout) ? new Set([...declared, 'provider']) : declared,
    )
    return known.use()
  }
  return {
    name,
    get attributes() {
      return attributes()
    },
    hasAttribute: (attribute) => (attribute === 'provider' ? attributes() : declared).has(attribute),
    namevars: outline.namevars,
    titlePatterns: titlePatternsOf(outline, convert),
    isomorphic: outline.isomorphic,
    relating: outline.relating,
  }
}

/** `convert` may hold a whole compilation. Here only a pattern that needs it keeps it. */
function titlePatternsOf(outline: Outline, convert: ConvertTitle): TitlePattern[] {
  return outline.patterns.map(({ source, flags, attributes, converts }, number): TitlePattern => {
    const pattern = new PRegexp(source, flags)
    if (!converts) return { pattern, attributes }
    return { pattern, attributes, convert: (index, capture) => convert(number, index, capture) }
  })
}

/** Providers run only on the agent. A compile needs to know just that one exists, in any module. */
function hasProvider(name: string, layout: Layout): boolean {
  const { files } = layout
  const declaresProvider = (path: string): boolean =>
    path.endsWith('.rb') && /\.\s*provide\b/.test(files.text(path) ?? '')
  return layout
    .providerFolders(name)
    .some((folder) => files.list(folder).some((file) => declaresProvider(`${folder}/${file}`)))
}
