import { posix } from 'node:path'
import { followLinks, type NodeFile, rooted } from '@pupcat/check'
import { selfAndParents } from '@pupcat/compiler'

/** One thing to make in the output folder. A folder that only holds others has no `file`. */
export type Item =
  | { readonly kind: 'directory'; readonly file?: NodeFile }
  | { readonly kind: 'file'; readonly file: NodeFile; readonly content: string | Uint8Array }
  | { readonly kind: 'link'; readonly file: NodeFile; readonly target: string }

export interface Plan {
  /** By their paths from the output folder, with a slash in front. Each folder comes before what it holds. */
  readonly items: ReadonlyMap<string, Item>
  /** The files that have no place, each with the reason. */
  readonly unplaced: ReadonlyMap<NodeFile, string>
}

/**
 * Lays a node's files out so that none is written through a link: a file below a link goes where the link leads. Each
 * link becomes a relative one that cannot climb out of the folder.
 */
export function planOf(files: readonly NodeFile[], reserved: string): Plan {
  const items = new Map<string, Item>()
  const unplaced = new Map<NodeFile, string>()
  const targets = new Map<string, string>()
  // Outer links first, so that those below them are found.
  for (const file of files.toSorted((a, b) => a.path.length - b.path.length)) {
    const path = rooted(file.path)
    const folder = followLinks(posix.dirname(path), (each) => targets.get(each))
    const place = posix.join(folder ?? '/', posix.basename(path))
    const item = itemOf(file, place)
    if (!item || place === '/') continue
    const [own = '', ...parents] = selfAndParents(onDisk(place)).slice(0, -1)
    const isFree = (each: string): boolean =>
      each !== reserved && (items.get(each)?.kind ?? 'directory') === 'directory'
    if (folder === undefined) unplaced.set(file, 'its folder is a loop of links')
    else if (!parents.every(isFree)) unplaced.set(file, 'a file is in the place of its folder')
    else if (!isFree(own) || (items.has(own) && item.kind !== 'directory')) unplaced.set(file, 'its place is taken')
    else {
      for (const parent of parents.reverse()) if (!items.has(parent)) items.set(parent, { kind: 'directory' })
      items.set(own, item)
      if (file.target !== undefined) targets.set(place, file.target)
    }
  }
  return { items, unplaced }
}

function itemOf(file: NodeFile, place: string): Item | undefined {
  const { kind, content, target } = file
  if (kind === 'directory') return { kind, file }
  if (kind === 'file' && content !== undefined) return { kind, file, content }
  if (kind !== 'link' || target === undefined) return undefined
  const folder = posix.dirname(place)
  const destination = /^[a-z]:[\\/]/i.test(target) ? rooted(target) : posix.resolve(folder, target)
  return { kind, file, target: posix.relative(onDisk(folder), onDisk(destination)) || '.' }
}

/** Windows's `C:` becomes the folder `C`. A backslash would be a separator there, and so a way to climb. */
function onDisk(path: string): string {
  const plain = path.replace(/^(\/[a-z]):/i, '$1')
  return process.platform === 'win32' ? plain.replaceAll('\\', '_') : plain
}
