import { unlessFaulty } from '@pupcat/diagnostics'
import type { NamedNode, Site } from '@pupcat/site'

/**
 * The nodes of either side. Each side declares its own, and a change may add or remove some. A side whose declarations
 * cannot be read is reported later, by each node that is compiled on it.
 */
export function bothFleets(from: Site, to: Site): Pick<Site, 'nodeNames'> {
  return {
    nodeNames: () =>
      [...new Set([...to.nodeNames(), ...(unlessFaulty(() => from.fleet.declaredNames()) ?? [])])].sort(),
  }
}

/** Whether only one side's fleet has the node. Both have one whose facts are in the facts folder, or are given. */
export function unpairedStatus(from: Site, to: Site, { node, facts }: NamedNode): 'added' | 'removed' | undefined {
  if (facts !== undefined) return undefined
  return unlessFaulty(() => {
    const [isOld, isNew] = [from.fleet.has(node), to.fleet.has(node)]
    return isOld === isNew ? undefined : isNew ? 'added' : 'removed'
  })
}
