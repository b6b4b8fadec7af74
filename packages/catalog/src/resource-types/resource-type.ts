import type { PRegexp, Value } from '@pupcat/types'

/** How a title gives values to attributes: group N of the first pattern that matches goes to `attributes[N - 1]`. */
export interface TitlePattern {
  readonly pattern: PRegexp
  readonly attributes: readonly string[]
  /** Where the type gives code for it: the value that a group's text stands for. `index` is into `attributes`. */
  readonly convert?: (index: number, capture: string | null) => Value
}

/** All that a compile needs to know of a resource type that is not a define. */
export interface ResourceTypeInfo {
  /** In lower case. */
  readonly name: string
  /** Its parameters and properties, `provider` included where it has one. No metaparameters. */
  readonly attributes: ReadonlySet<string>
  /** `attributes.has`, for a type that must search the modules to know of `provider`, and of nothing else. */
  readonly hasAttribute?: (name: string) => boolean
  /** The attributes that together identify a resource, in Puppet's `key_attributes` order. */
  readonly namevars: readonly string[]
  /** Empty when the whole title is the one namevar's value. */
  readonly titlePatterns: readonly TitlePattern[]
  /** False when two resources may share their namevars' values, as for `exec`. */
  readonly isomorphic: boolean
  /** Which of `autorequire`, `autosubscribe`, `autobefore`, `autonotify` and `generate` its Ruby has, if that was read. */
  readonly relating?: readonly string[] | undefined
}
