import type { Asked } from './asked.ts'

/** The code that one node ran, and the data that gave it values, as far as it got. Names are in lower case. */
export interface Reached {
  readonly classes: readonly string[]
  /** Those with a resource, which may be virtual or exported. */
  readonly defines: readonly string[]
  /** Only those that are written in Puppet. */
  readonly functions: readonly string[]
  /** The keys that each data file gave a value for, alone or in a merge. */
  readonly found: readonly (readonly [path: string, keys: readonly string[]])[]
  /** Whether it has anything for other nodes to collect. */
  readonly exports: boolean
}

export function reachedBy({ catalog, functions, hiera }: Asked): Reached {
  const classes: string[] = []
  const defines = new Set<string>()
  let exports = false
  for (const { type, title, resourceKind, exported } of catalog?.declared ?? []) {
    if (resourceKind.source) defines.add(type)
    else if (type === 'Class') classes.push(title.toLowerCase())
    exports ||= exported
  }
  return {
    classes,
    defines: Array.from(defines, (type) => type.toLowerCase()),
    functions: Array.from(functions, (name) => name.toLowerCase()),
    found: Array.from(hiera.found, ([path, keys]) => [path, [...keys]]),
    exports,
  }
}
