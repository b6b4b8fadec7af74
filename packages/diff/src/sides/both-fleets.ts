import { PuppetError } from '@pupcat/diagnostics'
import type { NamedNode, Site } from '@pupcat/site'

/** The nodes of either side. Each side declares its own, and a change may add or remove some. */
export function bothFleets(from: Site, to: Site): Pick<Site, 'nodeNames'> {
  return {
    nodeNames: () =>
      [...new Set([...to.nodeNames(), ...(unlessBroken(() => from.fleet.declaredNames()) ?? [])])].sort(),
  }
}

/** Whether only one side's fleet has the node. Both have one whose facts are in the facts folder, or are given. */
export function unpairedStatus(from: Site, to: Site, { node, facts }: NamedNode): 'added' | 'removed' | undefined {
  if (facts !== undefined) return undefined
  return unlessBroken(() => {
    const [isOld, isNew] = [from.fleet.has(node), to.fleet.has(node)]
    return isOld === isNew ? undefined : isNew ? 'added' : 'removed'
  })
}

/** A side whose declarations cannot be read fails each node that is compiled on it, and so is reported. */
function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof PuppetError) return undefined
    throw error
  }
}
