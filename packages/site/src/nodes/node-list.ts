import { checkOptions } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import { checkNodeOptions, type NodeOptions } from './options.ts'
import { isPattern, namesLike } from './patterns.ts'

const SHOWN_NAMES = 8

/** A node of a fleet. */
export type NamedNode = Omit<NodeOptions, 'signal'> & { readonly node: string }

/** A name alone stands for a node of the site's fleet. A name with `*`, or a `/regex/`, stands for all that match. */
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

/** Checks `nodes` and expands their patterns, or lists the site's fleet without them, and keeps one shard. */
export function selectNodes(site: NodeSource, nodes: NodeList | undefined, shard?: Shard): NamedNode[] {
  if (typeof nodes === 'string' || (nodes !== undefined && !(Symbol.iterator in Object(nodes)))) {
    throw new PuppetError('BAD_CONFIG', 'The nodes must be given as a list')
  }
  const listed = Array.from(nodes ?? site.nodeNames(), checkedNode)
  const names = new Set<string>()
  for (const { node } of listed.filter(({ node }) => !isPattern(node))) {
    if (names.has(node)) throw new PuppetError('BAD_CONFIG', `The node ${node} is listed twice`)
    names.add(node)
  }
  const all = listed.flatMap((options) => {
    if (!isPattern(options.node)) return options
    const added = nodesLike(site, options.node).filter((node) => !names.has(node))
    for (const node of added) names.add(node)
    return added.map((node) => ({ ...options, node }))
  })
  if (shard === undefined) return all
  const mine = new Set(namesOfShard(names, shard))
  return all.filter(({ node }) => mine.has(node))
}

/** The one node that a pattern matches, for work that is about one node. */
export function soleNodeLike(site: NodeSource, pattern: string): string {
  const [node = '', ...others] = nodesLike(site, pattern)
  if (others.length === 0) return node
  throw new PuppetError('BAD_CONFIG', `'${pattern}' matches ${others.length + 1} nodes, and one is needed here`, {
    hint: `They are ${someOf([node, ...others])}.`,
  })
}

function nodesLike(site: NodeSource, pattern: string): string[] {
  const fleet = site.nodeNames()
  const found = namesLike(pattern, fleet)
  if (found.length > 0) return found
  throw new PuppetError('BAD_CONFIG', `No node matches '${pattern}'`, { hint: `The fleet has ${someOf(fleet)}.` })
}

function someOf(names: readonly string[]): string {
  const more = names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : ''
  return names.slice(0, SHOWN_NAMES).join(', ') + more
}

function checkedNode(given: string | NamedNode): NamedNode {
  if (typeof given === 'string') return { node: given }
  checkNodeOptions(given, 'A node')
  if (given.node === undefined) throw new PuppetError('BAD_CONFIG', "Each node of a fleet needs its name, 'node'")
  return given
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
