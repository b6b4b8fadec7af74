import type { Repository, RubyFile } from './corpus.ts'
import { type Gap } from './gaps.ts'
import type { Knowledge } from './knowledge.ts'
export interface Cause extends Gap {
  readonly file: RubyFile
  readonly line: number
}
export interface Verdict {
  readonly file: RubyFile
  /** Of the file and all that it requires. With none, it runs directly. */
  readonly causes: Cause[]
}
/** Judges each distinct file of some repositories. */
export declare class Survey {
  private readonly knowledge
  private readonly parser
  private readonly usages
  private readonly files
  /** By the name that `require` would find each under. */
  private readonly libraries
  constructor(knowledge: Knowledge, repositories: readonly Repository[])
  verdicts(): Verdict[]
  private causesIn
  /** Old functions of one module share what any of them defines. */
  private isDefinedNear
  /** The file itself, and all that it requires, however indirectly. */
  private loadedBy
  private resolve
  private usage
}
