import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { isInGitFolder, isWithin } from '@pupcat/loader'

/** Whether an absolute path, which need not exist, stays in `folder`, and out of any `.git`, when symlinks are followed. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(destination(folder), destination(path))
  return way.split(sep)[0] !== '..' && !isAbsolute(way) && !isInGitFolder(way)
}

/**
 * Gives `path` back, unless it is in the repository `root` and a link takes it outside both that and `granted`. A pull
 * request can turn any path of its repository into a link.
 */
export function confined(path: string, root: string, granted: readonly string[]): string {
  return !isWithin(path, root) || granted.some((folder) => isInside(path, folder)) ? path : demandInside(path, root)
}

/** `confined`, for a path that is the repository's however it is spelt. `shown` names it, if it is in a commit's copy. */
export function demandInside(path: string, root: string, shown = path): string {
  if (isInside(path, root)) return path
  throw new PuppetError(
    'NOT_ALLOWED',
    `${shown} leads outside ${shown === path ? root : 'its repository'}, or into a .git folder`,
    {
      hint: 'A link in the repository cannot grant that. Name the real path with a flag.',
    },
  )
}

function destination(path: string): string {
  if (existsSync(path)) return realpathSync.native(path)
  return dirname(path) === path ? path : join(destination(dirname(path)), basename(path))
}
