import { lstatSync, realpathSync } from 'node:fs'

/** Undefined where nothing is. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path)
  } catch {
    return undefined
  }
}

/** Counts a link that leads nowhere too. */
export function isPresent(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined
  } catch {
    return false
  }
}

/** The rest of `path` after `folder`: empty, or starting with a slash. Undefined when it is not inside. */
export function pathBelow(folder: string, path: string): string | undefined {
  return path === folder || path.startsWith(`${folder}/`) ? path.slice(folder.length) : undefined
}

/** `a/b/c` gives itself, `a/b` and `a`. */
export function selfAndParents(path: string): string[] {
  return path.split('/').map((_, dropped, names) => names.slice(0, names.length - dropped).join('/'))
}
