import { posix } from 'node:path'
import type { Layout } from '@pupcat/loader'

/** The sandbox's own folders and those that lead to them. Ruby sees them all, though it can list only what it may read. */
export function foldersOnTheWay(layout: Layout): Set<string> {
  const { allowRead, mapPath, vendorModuleDirectory } = layout.options
  const roots = [layout.directory, ...layout.modulePath, ...allowRead, ...mapPath.map(({ from }) => from)]
  if (vendorModuleDirectory) roots.push(vendorModuleDirectory)
  return new Set([...roots.flatMap(ancestorsOf), ...roots.filter((root) => layout.files.kind(root) === 'directory')])
}

export function ancestorsOf(path: string): string[] {
  const parent = posix.dirname(path)
  return parent === path ? [] : [parent, ...ancestorsOf(parent)]
}
