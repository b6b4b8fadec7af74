import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import { parseReference, type ResourceKind } from '@pupcat/catalog'
import { rubyToString } from '@pupcat/types'
import { attributeOf, stringsOf } from './attributes.ts'

/** Two resources that turn out to be one once an agent has tidied their names. */
export interface Clash {
  readonly resource: ResourceView
  readonly existing: ResourceView
  readonly name: string
}

interface TypeIndex {
  readonly kind: ResourceKind
  readonly all: ResourceView[]
  readonly byName: Map<string, ResourceView>
}

/** Finds resources as an agent does: by title, by alias or by namevar. */
export class ResourceIndex {
  readonly clashes: Clash[] = []
  private readonly types = new Map<string, TypeIndex>()

  constructor(resources: readonly ResourceView[]) {
    for (const resource of resources) {
      const index: TypeIndex = this.types.get(resource.type) ?? {
        kind: resource.resourceKind,
        all: [],
        byName: new Map(),
      }
      this.types.set(resource.type, index)
      index.all.push(resource)
      index.byName.set(resource.title, resource)
    }
    for (const { all, byName } of this.types.values()) {
      for (const resource of all) {
        for (const name of otherNamesOf(resource)) {
          const existing = byName.get(name)
          if (!existing) byName.set(name, resource)
          else if (existing !== resource) this.clashes.push({ resource, existing, name })
        }
      }
    }
  }

  /** `type`, and a class's title, are capitalised. */
  find(type: string, title: string): ResourceView | undefined {
    const index = this.types.get(type)
    if (!index) return undefined
    const { kind, byName } = index
    const found = byName.get(title)
    if (found) return found
    if (type === 'Class') return title === 'Main' ? byName.get('main') : undefined
    const isReadable = kind.info?.titlePatterns.some(({ pattern }) => pattern.test(title))
    return isReadable
      ? byName.get(kind.identity(title, kind.parseTitle(title), []).map(rubyToString).join('\0'))
      : undefined
  }

  /** Takes `File[/a]`. */
  resolve(ref: string): ResourceView | undefined {
    const reference = parseReference(ref)
    return reference && this.find(reference.resourceType, reference.resourceTitle)
  }

  /**
   * `resolve`, for a relationship or a name that a type's Ruby gives. On the agent a package has a provider, which is part of its
   * identity, so its `name` alone does not find it.
   */
  resolveOnAgent(ref: string): ResourceView | undefined {
    const found = this.resolve(ref)
    if (found?.type !== 'Package') return found
    return [found.title, ...stringsOf(found, 'alias')].includes(parseReference(ref)?.resourceTitle ?? '')
      ? found
      : undefined
  }

  ofType(type: string): readonly ResourceView[] {
    return this.types.get(type)?.all ?? []
  }
}

/** The path of a file or a mount as an agent keeps it: with no `.`, `..`, doubled or final slash. */
export function tidyPath(path: string): string {
  if (/^[a-z]:[\\/]/i.test(path)) return path.slice(0, 2) + tidyPath(path.slice(2).replaceAll('\\', '/'))
  return path.startsWith('/') ? posix.resolve(path) : path
}

function otherNamesOf(resource: ResourceView): string[] {
  const aliases = stringsOf(resource, 'alias')
  const { info } = resource.resourceKind
  if (info && !info.isomorphic) return aliases
  const parts = (info?.namevars.toSorted() ?? ['name']).map((name) => rubyToString(attributeOf(resource, name) ?? null))
  const identity = parts.join('\0')
  if (resource.type === 'File') return [...aliases, tidyPath(identity)]
  return [...aliases, resource.type === 'Mount' ? identity.replace(/(?<=.)\/+$/, '') : identity]
}
