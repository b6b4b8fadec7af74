import { posix } from 'node:path'
import { isWithin, type Layout } from '@pupcat/loader'

/** One of the sandbox's own folders, or one that leads to them. Ruby sees them all, though it can list only what it may read. */
export function isOnTheWay(layout: Layout, path: string): boolean {
  const { allowRead, mapPath, vendorModuleDirectory } = layout.options
  const roots = [layout.directory, ...layout.modulePath, ...allowRead, ...mapPath.map(({ from }) => from)]
  if (vendorModuleDirectory) roots.push(vendorModuleDirectory)
  if (roots.some((root) => root !== path && isWithin(root, path))) return true
  return roots.includes(path) && layout.files.kind(path) === 'directory'
}

export function ancestorsOf(path: string): string[] {
  const parent = posix.dirname(path)
  return parent === path ? [] : [parent, ...ancestorsOf(parent)]
}
