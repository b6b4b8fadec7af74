import type { IgnoreRule, Settings } from '@pupcat/site'
import type { AbsentSubmodule } from './absent-submodules.ts'

/** What every thread of a diff is told. Plain data. */
export interface DiffSetup {
  readonly from: Settings
  readonly to: Settings
  /** In the diff of an upgrade, the settings under which the new side is searched for work. */
  readonly lenient: Settings | undefined
  /** Each side's `legacyFacts`, where it overrides the nodes' own. */
  readonly legacyFacts: { readonly from: boolean | undefined; readonly to: boolean | undefined }
  /** Whether a node is taken as unchanged when both sides agree on all its inputs. They must have the same settings. */
  readonly mayCompileOnce: boolean
  /** Whether each side has a module path of its own. */
  readonly modulesMoved: boolean
  readonly absent: { readonly from: readonly AbsentSubmodule[]; readonly to: readonly AbsentSubmodule[] }
  readonly ignore: readonly IgnoreRule[]
  readonly tags: boolean
  /** The absolute path of the folder that edits in place are previewed on. */
  readonly base: string | undefined
}
