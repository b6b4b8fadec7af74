import { checkOptions } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import { checkNodeOptions, type NodeOptions } from './options.ts'

/** A node of a fleet. */
export type NamedNode = Omit<NodeOptions, 'signal'> & { readonly node: string }

/** A name alone stands for a node whose facts are in the facts folder. */
export type NodeList = Iterable<string | NamedNode>

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number
  readonly count: number
}

/** What knows the names of a whole fleet. */
export interface NodeSource {
  /** Sorted. Throws if there are none. */
  nodeNames(): string[]
}

/** Checks `nodes`, or lists the site's fleet without them, and keeps one shard. */
export function selectNodes(site: NodeSource, nodes: NodeList | undefined, shard?: Shard): NamedNode[] {
  if (typeof nodes === 'string' || (nodes !== undefined && !(Symbol.iterator in Object(nodes)))) {
    throw new PuppetError('BAD_CONFIG', 'The nodes must be given as a list')
  }
  const names = new Set<string>()
  const all = Array.from(nodes ?? site.nodeNames(), (given) => {
    if (typeof given !== 'string') checkNodeOptions(given, 'A node')
    const options = typeof given === 'string' ? { node: given } : given
    if (options.node === undefined) throw new PuppetError('BAD_CONFIG', "Each node of a fleet needs its name, 'node'")
    if (names.has(options.node)) throw new PuppetError('BAD_CONFIG', `The node ${options.node} is listed twice`)
    names.add(options.node)
    return options
  })
  if (shard === undefined) return all
  const mine = new Set(namesOfShard(names, shard))
  return all.filter(({ node }) => mine.has(node))
}

/** Deals out the sorted names in turn, so that shards are equal in size and the same on every machine. */
export function namesOfShard(names: Iterable<string>, shard: Shard): string[] {
  const { index, count } = checkShard(shard)
  return [...names].sort().filter((_, at) => at % count === index - 1)
}

function checkShard(shard: Shard): Shard {
  const number = z.int().check(z.minimum(1))
  const inRange = z.refine<Shard>(({ index, count }) => index <= count, 'must have an index of at most its count')
  return checkOptions(z.strictObject({ index: number, count: number }).check(inRange), shard, 'The shard')
}
