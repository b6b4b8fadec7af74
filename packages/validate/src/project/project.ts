import { Source, unlessFaulty } from '@pupcat/diagnostics'
import type { Compilation, Evaluator } from '@pupcat/evaluator'
import type { PuppetfileCheck } from '@pupcat/install'
import type { Layout } from '@pupcat/loader'
import { lazy } from '@pupcat/types'
import { Definitions } from './definitions.ts'
import { Hierarchy } from './hierarchy.ts'
import { LookedUpKeys } from './looked-up-keys.ts'
import { Names } from './names.ts'

export interface ValidatorOptions {
  /** Functions that exist although no file defines them, such as stubs. */
  readonly extraFunctions: readonly string[]
  readonly puppetfile: PuppetfileCheck | undefined
}

/** What the checks of all files share. Each part reads only what it is asked about. */
export class Project {
  readonly layout: Layout
  readonly definitions: Definitions
  readonly names: Names
  readonly hierarchy: Hierarchy
  readonly lookedUpKeys: LookedUpKeys
  /** For resolving types. It does without the site manifest where that is faulty. */
  readonly compilation: () => Compilation
  private readonly told = new Set<string>()

  constructor(
    readonly evaluator: Evaluator,
    readonly options: ValidatorOptions,
  ) {
    this.layout = evaluator.codebase.layout
    this.definitions = new Definitions(this.layout)
    this.names = new Names(this)
    this.hierarchy = new Hierarchy(evaluator.codebase.hiera)
    this.lookedUpKeys = new LookedUpKeys(this)
    this.compilation = lazy(
      () => unlessFaulty(() => evaluator.nodelessCompilation()) ?? evaluator.nodelessCompilation(new Source(null, '')),
    )
  }

  /** True on the first call for a subject only, so that a problem with many places is reported once. */
  isFirstMention(subject: string): boolean {
    return this.told.size < this.told.add(subject).size
  }
}
