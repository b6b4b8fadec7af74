import { PHash, type RichValue, type Value } from '@pupcat/types'

/** Facts as our own code writes them. An undefined fact is left out. */
export interface Tree {
  readonly [name: string]: Branch | undefined
}

type Branch = boolean | number | string | RichValue | Tree | readonly Branch[]

export function hashOfTree(tree: Tree): PHash {
  const hash = new PHash()
  for (const [name, branch] of Object.entries(tree)) if (branch !== undefined) hash.set(name, valueOfBranch(branch))
  return hash
}

function valueOfBranch(branch: Branch): Value {
  if (Array.isArray(branch)) return branch.map(valueOfBranch)
  const isTree = typeof branch === 'object' && Object.getPrototypeOf(branch) === Object.prototype
  return isTree ? hashOfTree(branch as Tree) : (branch as Value)
}

/** Steps into a fact: `['os', 'release', 'major']`. */
export type FactPath = readonly string[]

export function factAt(facts: PHash, path: FactPath): Value | undefined {
  let value: Value | undefined = facts
  for (const step of path) {
    if (Array.isArray(value)) value = value[Number(step)]
    else value = value instanceof PHash ? value.get(step) : undefined
  }
  return value
}

/** Sets a fact unless it, or something other than a hash on the way to it, is set already. */
export function supply(facts: PHash, [step = '', ...rest]: FactPath, value: Value | undefined): void {
  if (value === undefined) return
  if (!facts.has(step)) facts.set(step, rest.length === 0 ? value : new PHash())
  const inner = facts.get(step)
  if (rest.length > 0 && inner instanceof PHash) supply(inner, rest, value)
}

/** Hashes merge, undef removes a key, and anything else replaces. */
export function mergeInto(facts: PHash, changes: PHash): void {
  changes.forEach((value, name) => {
    const old = facts.get(name)
    if (value === null) facts.delete(name)
    else if (value instanceof PHash && old instanceof PHash) mergeInto(old, value)
    else facts.set(name, value)
  })
}

/** A size as Facter shows it: `8.00 GiB`. */
export function humanSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`
  const power = Math.min(5, Math.floor(Math.log2(bytes) / 10))
  return `${(bytes / 1024 ** power).toFixed(2)} ${'KMGTP'[power - 1]}iB`
}
