import type { Catalog } from '@pupcat/catalog'
import { HieraReads } from '@pupcat/hiera'
import type { PHash } from '@pupcat/types'
import { FactReads } from './fact-reads.ts'

/** What one node asked of its facts, its Hiera data and its request. It covers every restart of the node. */
export class Asked {
  readonly facts: FactReads
  readonly hiera = new HieraReads()
  /** Whether it used the time or the random numbers that its request fixes, or else would have. */
  clock = false
  randomness = false
  /** Whether a setting or a built-in function told it in which folder the site is. */
  location = false
  /** The functions written in Puppet that it called. */
  readonly functions = new Set<string>()
  /** That of its last attempt, finished or not. */
  catalog: Catalog | undefined = undefined

  constructor(facts: PHash) {
    this.facts = FactReads.of(facts)
  }
}
