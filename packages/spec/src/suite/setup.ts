import type { Settings } from '@pupcat/site'
import type { Picks } from '../files/find-specs.ts'

/** All that a thread needs to run some of a suite's files. Plain data. */
export interface SuiteSetup {
  readonly settings: Settings
  readonly picks: ReadonlyMap<string, Picks>
  /** Libraries to load before any spec. */
  readonly requires: readonly string[]
  readonly loadPath: readonly string[]
  readonly tags: readonly string[]
  readonly examples: readonly (string | RegExp)[]
  readonly failFast: number | undefined
  readonly variables: Readonly<Record<string, string>>
  /** Whether a report shows the descriptions that passed examples get from their matchers. */
  readonly describes: boolean
}
