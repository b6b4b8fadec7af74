import type { Reads } from '@pupcat/loader'
import type { PHash } from '@pupcat/types'
import type { CompilerSettings } from '../settings/settings.ts'

/** The texts that a site adds to a node. They are read outside the sandbox, so they are not among the node's `Reads`. */
export interface SiteTexts {
  /** `pupcat.yaml`, which has the site's stubs, and may add facts. */
  readonly config: string | undefined
  readonly classifierAnswer: string | undefined
}

/** All that one node's result depends on, beside the options that its caller gave. */
export interface NodeRecord extends SiteTexts {
  /** Those of the environment that the node was compiled in. */
  readonly settings: CompilerSettings
  readonly facts: PHash
  readonly trusted: PHash
  /** The names of the functions that were replaced, by the site or by the caller. */
  readonly stubs: readonly string[]
  /** Its inputs in the environment's files, and the volatile sources that it used. Complete once the node has ended. */
  readonly reads: Reads
}
