import type { ResourceView } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { stringsOf } from '../attributes.ts'
import { textOf } from './content.ts'
import { wildcard } from './machine/paths.ts'
import { isModuleAddress, servedPath } from './served.ts'

/** Something in a module's `files` folder, as a `file` resource would copy it. */
export interface Served {
  readonly path: string
  readonly kind: 'file' | 'directory' | 'link'
  readonly target: string | undefined
}

/** Those of a resource's sources that the modules have, up to the first that only the agent can look for. */
export function servedSources(resource: ResourceView, layout: Layout): Served[] {
  const addresses = stringsOf(resource, 'source')
  const remote = addresses.findIndex((address) => !isModuleAddress(address))
  return addresses
    .slice(0, remote < 0 ? undefined : remote)
    .flatMap((address) => served(servedPath(address, layout), resource, layout) ?? [])
}

/** What `recurse` copies from the sources' folders, by its path below them. `isTaken` says where another resource rules. */
export function sourceTree(
  resource: ResourceView,
  layout: Layout,
  isTaken: (below: string) => boolean,
): Map<string, Served> {
  const found = new Map<string, Served>()
  if (!/^(?:true|remote|inf)$/.test(textOf(resource, 'recurse') ?? '')) return found
  const ignored = stringsOf(resource, 'ignore').map(wildcard)
  const deepest = Number(textOf(resource, 'recurselimit') ?? Infinity)
  const walk = (folder: string, below: string, around: readonly (string | undefined)[]): void => {
    const real = layout.files.pathsOnDisk(folder).at(-1)
    // With `links => follow`, a link can lead back to a folder that it is in.
    if (around.length >= deepest || around.includes(real)) return
    for (const name of layout.files.list(folder)) {
      const inner = `${below}/${name}`
      const isLeftOut = ignored.some((pattern) => pattern.test(name)) || isTaken(inner)
      const item = isLeftOut ? undefined : served(`${folder}/${name}`, resource, layout)
      if (item && !found.has(inner)) found.set(inner, item)
      if (item?.kind === 'directory') walk(item.path, inner, [...around, real])
    }
  }
  const sources = servedSources(resource, layout)
  for (const { path } of textOf(resource, 'sourceselect') === 'all' ? sources : sources.slice(0, 1)) walk(path, '', [])
  return found
}

/** An agent copies a link as a link, unless it is told to follow them. */
function served(path: string | undefined, resource: ResourceView, { files }: Layout): Served | undefined {
  if (path === undefined) return undefined
  const target = textOf(resource, 'links') === 'follow' ? undefined : files.linkTarget(path)
  const kind = target === undefined ? files.kind(path) : 'link'
  return kind === 'file' || kind === 'directory' || kind === 'link' ? { path, kind, target } : undefined
}
