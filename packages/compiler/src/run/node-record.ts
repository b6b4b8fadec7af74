import type { Source } from '@pupcat/diagnostics'
import type { Asked, NodeRequest } from '@pupcat/evaluator'
import type { Reads } from '@pupcat/loader'
import type { CompilerSettings } from '../settings/settings.ts'

/** The texts that a site adds to a node. They are read outside the sandbox, so they are not among the node's `Reads`. */
export interface SiteTexts {
  /** `pupcat.yaml`, which has the site's stubs, and may add facts. */
  readonly config: string | undefined
  readonly classifierAnswer: string | undefined
}

/** What a node is handed before any code runs. */
export interface Prepared {
  readonly request: NodeRequest
  /** Those that making the request gave. */
  readonly warnings: readonly string[]
  /** The file that its facts come from, if they come from nothing else. */
  readonly factsFile: Source | undefined
}

/** All that one node's result depends on, beside the options that its caller gave. */
export interface NodeRecord extends SiteTexts, Prepared {
  /** Those of the environment that the node was compiled in. */
  readonly settings: CompilerSettings
  /** What it read of its facts, and looked up in Hiera. */
  readonly asked: Asked
  /** Its inputs in the environment's files, and the volatile sources that it used. Complete once the node has ended. */
  readonly reads: Reads
}
