import { tidyPath } from '../../resource-index.ts'

/** Linux follows this many links in one path. */
const MOST_LINKS = 40

/** A path of the node as one that starts at its root, with no `..`. Windows's `C:\a` is `/C:/a`. */
export function rooted(path: string): string {
  const tidy = tidyPath(path)
  return tidy.startsWith('/') ? tidy : tidyPath(`/${tidy}`)
}

/**
 * Where a rooted path leads when links are followed as on the node: one to `/etc` or `../..` never leaves the root.
 * `targetOf` is asked only about paths whose folders are no links. Undefined for a loop of links.
 */
export function followLinks(path: string, targetOf: (path: string) => string | undefined): string | undefined {
  const waiting = path.split('/').reverse()
  let reached: string[] = []
  let links = 0
  for (let name = waiting.pop(); name !== undefined; name = waiting.pop()) {
    if (name === '..') reached.pop()
    if (name === '' || name === '.' || name === '..') continue
    const target = targetOf(`/${[...reached, name].join('/')}`)
    if (target === undefined) reached.push(name)
    else if (++links > MOST_LINKS) return undefined
    else {
      const isAbsolute = /^(?:\/|[a-z]:[\\/])/i.test(target)
      if (isAbsolute) reached = []
      waiting.push(...(isAbsolute ? rooted(target) : target).split('/').reverse())
    }
  }
  return `/${reached.join('/')}`
}

export function childOf(folder: string, name: string): string {
  return folder === '/' ? `/${name}` : `${folder}/${name}`
}

/** Matches as a shell's pattern does, where no wildcard stands for a slash. */
export function wildcard(pattern: string): RegExp {
  const quote = (text: string): string => text.replace(/[^\w/-]/g, '\\$&')
  const source = pattern.replace(/\\(.)|\[([!^]?)([^\]]+)\]|./gs, (token, escaped, negated, members) => {
    if (members !== undefined) return `[${negated ? '^/' : ''}${quote(members)}]`
    return token === '*' ? '[^/]*' : token === '?' ? '[^/]' : quote(escaped ?? token)
  })
  try {
    return new RegExp(`^${source}$`)
  } catch {
    // A range that runs backwards matches nothing.
    return /(?!)/
  }
}
