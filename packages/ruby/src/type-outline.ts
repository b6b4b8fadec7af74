import { createHash } from 'node:crypto'
import { join } from 'node:path'
import type { ResourceTypeInfo, TitlePattern } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { PRegexp, type Value } from '@pupcat/types'

/** What running a resource type's Ruby tells of it. */
export interface Outline {
  readonly attributes: string[]
  readonly namevars: string[]
  readonly isomorphic: boolean
  readonly patterns: { source: string; flags: string; attributes: string[]; converts: boolean }[]
  /** The files that Ruby had read. */
  readonly files: string[]
}

/** `read` runs only when the disk cache has no answer. `convert` runs the lambda of a title pattern. */
export function resourceTypeFrom(
  name: string,
  path: string,
  layout: Layout,
  cacheKind: string,
  read: () => Outline,
  convert: (pattern: number, index: number, capture: string | null) => Value,
): ResourceTypeInfo {
  const outline = cachedOutline(path, layout, cacheKind, read)
  const titlePatterns = outline.patterns.map(({ source, flags, attributes, converts }, number): TitlePattern => {
    const pattern = new PRegexp(source, flags)
    if (!converts) return { pattern, attributes }
    return { pattern, attributes, convert: (index, capture) => convert(number, index, capture) }
  })
  const attributes = new Set(outline.attributes)
  if (hasProvider(name, layout)) attributes.add('provider')
  return { name, attributes, namevars: outline.namevars, titlePatterns, isomorphic: outline.isomorphic }
}

/** Which files a type requires is known only once it has run, so a stale entry leads on to the key of a newer one. */
function cachedOutline(path: string, layout: Layout, cacheKind: string, read: () => Outline): Outline {
  let key = [path, ...layout.modulePath, digestOf([path], layout)].join('\0')
  for (;;) {
    let isFresh = false
    const entry = layout.cache.json(cacheKind, key, () => {
      isFresh = true
      const outline = read()
      return { outline, digest: digestOf(outline.files, layout) }
    })
    if (isFresh) return entry.outline
    const digest = digestOf(entry.outline.files, layout)
    if (digest === entry.digest) return entry.outline
    key += digest
  }
}

function digestOf(paths: readonly string[], layout: Layout): string {
  const hash = createHash('sha256')
  for (const path of paths) hash.update(`\0${path}\0`).update(layout.files.bytes(path) ?? '\0')
  return hash.digest('hex')
}

/** Providers run only on the agent. A compile needs to know just that one exists, in any module. */
function hasProvider(name: string, layout: Layout): boolean {
  const { files } = layout
  const declaresProvider = (path: string): boolean =>
    path.endsWith('.rb') && /\.\s*provide\b/.test(files.text(path) ?? '')
  return layout.libraryDirectories().some((library) => {
    const folder = join(library, 'puppet/provider', name)
    return files.kind(folder) === 'directory' && files.list(folder).some((file) => declaresProvider(join(folder, file)))
  })
}
