import type { SourcePlace } from '@pupcat/compiler'

/** Why a resource is in a node's catalog, and where its values come from. It is plain data. */
export interface Explanation {
  readonly version: 1
  readonly node: string
  /** `File[/etc/motd]` */
  readonly resource: string
  /** False for a virtual or exported resource that nothing collected. */
  readonly inCatalog: boolean
  /** The resource itself, then what declared it, and so on out to the node statement. */
  readonly chain: readonly ChainLink[]
  readonly parameters: readonly ExplainedParameter[]
  /** Of a concat file: its fragments, in the file's order. */
  readonly fragments?: readonly ExplainedFragment[] | undefined
}

export interface ExplainedFragment {
  readonly resource: string
  readonly order: string
  readonly place?: SourcePlace | undefined
}

export interface ChainLink {
  readonly resource: string
  /** `included` is also for `contain`, `require`, `inherits` and a classifier; `collected` is from another node. */
  readonly how: 'declared' | 'included' | 'matched' | 'collected'
  readonly place?: SourcePlace | undefined
  /** For one declared virtual or exported: the collector or `realize` that made it real. */
  readonly realizedAt?: SourcePlace | undefined
  readonly exportedBy?: string | undefined
}

export interface ExplainedParameter {
  readonly name: string
  /** In Puppet's syntax. A Sensitive value stays hidden. */
  readonly value: string
  /** The origin that took effect first, then those that it replaced or added to. */
  readonly origins: readonly ValueOrigin[]
}

export interface ValueOrigin {
  readonly kind:
    | 'declaration'
    | 'resource default'
    | 'parameter default'
    | 'hiera'
    | 'override'
    | 'collector'
    | 'arrow'
    | 'function'
    | 'container'
    | 'title'
  /** Several for a value that Hiera merged. */
  readonly places: readonly SourcePlace[]
  /** Whether it added to the value (`+>`, an arrow) and did not replace it. */
  readonly adds: boolean
  /** Where the code there only names a parameter of a class or define: that one, and its own origins. */
  readonly via?: { readonly resource: string; readonly parameter: string; readonly origins: readonly ValueOrigin[] }
}
