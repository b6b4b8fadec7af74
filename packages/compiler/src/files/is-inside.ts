import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'

/** Whether an absolute path, which need not exist, stays in `folder` when symlinks are followed. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(destination(folder), destination(path))
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

function destination(path: string): string {
  if (existsSync(path)) return realpathSync.native(path)
  return dirname(path) === path ? path : join(destination(dirname(path)), basename(path))
}
