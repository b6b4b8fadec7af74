import type { Layout } from '@pupcat/loader'

/** Tells whether a module's resource type has a `refresh` method. It reads the source, since to run it would start CRuby. */
export function refreshFinder(layout: Layout): (type: string) => boolean {
  const known = new Map<string, boolean>()
  return (type) => {
    if (!known.has(type)) {
      const path = layout.findRubyLibrary(`puppet/type/${type.toLowerCase()}`)
      known.set(type, path !== undefined && /^[ \t]*def[ \t]+refresh(?![\w?!=])/m.test(layout.files.text(path) ?? ''))
    }
    return known.get(type) === true
  }
}
