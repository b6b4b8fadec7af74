import { createHash } from 'node:crypto'
import { join } from 'node:path'
import type { ResourceTypeInfo, TitlePattern } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { PRegexp, type Value } from '@pupcat/types'
import { asList, asText, asTexts } from './expect.ts'
import type { SessionSource } from './functions.ts'
import type { Session } from './session.ts'

/** What the disk cache keeps of a type. */
interface Outline {
  readonly attributes: string[]
  readonly namevars: string[]
  readonly isomorphic: boolean
  readonly patterns: { source: string; flags: string; attributes: string[]; converts: boolean }[]
  /** The files that Ruby had read, and a digest of what they held. */
  readonly files: string[]
  readonly digest: string
}

export function typeSubject(name: string): string {
  return `The resource type '${name}'`
}

/** `start` is called only when the cache has no answer. */
export function readResourceType(
  name: string,
  path: string,
  layout: Layout,
  start: () => Session,
  sessionFor: SessionSource,
): ResourceTypeInfo {
  const outline = cachedOutline(path, layout, () => readOutline(name, path, start()))
  const titlePatterns = outline.patterns.map(({ source, flags, attributes, converts }, number): TitlePattern => {
    const convert = (index: number, capture: string | null): Value =>
      sessionFor(undefined).call(typeSubject(name), ['convert_title', name, path, number, index, capture])
    return { pattern: new PRegexp(source, flags), attributes, ...(converts ? { convert } : {}) }
  })
  const attributes = new Set(outline.attributes)
  if (hasProvider(name, layout)) attributes.add('provider')
  return { name, attributes, namevars: outline.namevars, titlePatterns, isomorphic: outline.isomorphic }
}

/** Which files a type requires is known only once it has run, so a stale entry leads on to the key of a newer one. */
function cachedOutline(path: string, layout: Layout, read: () => Outline): Outline {
  let key = [path, ...layout.modulePath, digestOf([path], layout)].join('\0')
  for (;;) {
    let isFresh = false
    const outline = layout.cache.json('cruby-resource-type', key, () => {
      isFresh = true
      return read()
    })
    const digest = digestOf(outline.files, layout)
    if (isFresh || digest === outline.digest) return outline
    key += digest
  }
}

function digestOf(paths: readonly string[], layout: Layout): string {
  const hash = createHash('sha256')
  for (const path of paths) hash.update(`\0${path}\0`).update(layout.files.bytes(path) ?? '\0')
  return hash.digest('hex')
}

function readOutline(name: string, path: string, session: Session): Outline {
  const [attributes, namevars, isomorphic, patterns] = asList(
    session.call(typeSubject(name), ['outline_type', name, path]),
  )
  const files = [...session.interpreter.files.log.opened]
  return {
    attributes: asTexts(attributes),
    namevars: asTexts(namevars),
    isomorphic: isomorphic === true,
    patterns: asList(patterns)
      .map(asList)
      .map(([source, flags, names, converts]) => ({
        source: asText(source),
        flags: asText(flags),
        attributes: asTexts(names),
        converts: converts === true,
      })),
    files,
    digest: digestOf(files, session.options.layout),
  }
}

/** Providers run only on the agent. A compile needs to know just that one exists, in any module. */
function hasProvider(name: string, layout: Layout): boolean {
  const { files } = layout
  return layout.libraryDirectories().some((library) => {
    const folder = join(library, 'puppet/provider', name)
    if (files.kind(folder) !== 'directory') return false
    return files
      .list(folder)
      .some((file) => file.endsWith('.rb') && /\.\s*provide\b/.test(files.text(join(folder, file)) ?? ''))
  })
}
