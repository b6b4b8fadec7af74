import type { FailedNode } from './fleet-reach.ts'

/** What to ask about. A node is listed if it depends on any of it. */
export interface ImpactQuery {
  /** Files and folders, which need not exist. */
  readonly paths?: readonly string[] | undefined
  readonly keys?: readonly string[] | undefined
  /** Classes and defined types. */
  readonly classes?: readonly string[] | undefined
}

/** One way in which a node depends on something that was asked about. */
export interface ImpactReason {
  /**
   * For a path: the node `reads` it or something in it, `looks-for` it without reading it, `serves` it through a
   * `source`, or the `site` takes the node's facts or settings from it. It `looks-up` a key, and `declares` a class. A node
   * that `collects` exported resources depends on whatever the nodes that export any depend on.
   */
  readonly how: 'reads' | 'looks-for' | 'serves' | 'site' | 'looks-up' | 'declares' | 'collects'
  /** The path, key or class, as it was given. */
  readonly subject: string
}

export interface ImpactedNode {
  readonly node: string
  readonly reasons: readonly ImpactReason[]
}

export interface ImpactReport {
  readonly version: 1
  /** How many nodes were asked. */
  readonly total: number
  /** By name. */
  readonly nodes: readonly ImpactedNode[]
  /** These count only by what they reached before they failed, so with any of them the list may be too short. */
  readonly failed: readonly FailedNode[]
}
