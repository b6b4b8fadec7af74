// What passes between a catalog and the Ruby of its types, when that runs in an agent's place.
import type { PHash } from '@pupcat/types'

export interface AgentResource {
  /** In lower case. A class or a define is a `component`. */
  readonly type: string
  /** A component's is its reference. */
  readonly title: string
  /** With Sensitive values unwrapped, and no Deferred ones. */
  readonly parameters: PHash
  /** The names of the attributes that are Deferred, and of those that are Sensitive. */
  readonly deferred: readonly string[]
  readonly secret: readonly string[]
}

export interface AgentCatalog {
  readonly classes: readonly string[]
  /** The `type` of every resource, each once, sorted. */
  types(): string[]
  ofType(type: string): AgentResource[]
  /** Takes a capitalised type, and a title, alias or namevar. */
  find(type: string, title: string): AgentResource | undefined
  /** The capitalised type and the title of every resource. */
  references(): [type: string, title: string][]
  tagsOf(ref: string): readonly string[]
}

export interface AgentNode {
  readonly facts: PHash
  readonly catalog?: AgentCatalog | undefined
}

export const AUTOMATIC_CAUSES = ['autorequire', 'autosubscribe', 'autobefore', 'autonotify'] as const

export type AutomaticCause = (typeof AUTOMATIC_CAUSES)[number]

/** What one block, such as `autorequire(:file) { ... }`, gave for a resource. */
export interface AutomaticBlock {
  readonly cause: AutomaticCause
  /** In lower case. */
  readonly type: string
  /** References, which the catalog may lack. Null if the block needs the node, or failed. */
  readonly refs: readonly string[] | null
}

/** A resource that a type's `generate` adds on the agent. */
export interface GeneratedResource {
  /** In lower case. */
  readonly type: string
  readonly title: string
  /** As text, and without `content`. */
  readonly parameters: readonly (readonly [name: string, value: string | string[]])[]
  /** Whether it is applied before the resource that generates it, and not after. */
  readonly comesFirst: boolean
}

export interface OwnRelationships {
  /** In the order that an agent runs them. */
  readonly blocks: readonly AutomaticBlock[]
  readonly generated: readonly GeneratedResource[]
  /** Whether Ruby looked at a Sensitive value for this. */
  readonly restsOnSecret: boolean
}
