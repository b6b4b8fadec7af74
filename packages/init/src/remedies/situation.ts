import { relative } from 'node:path'
import type { Compiler } from '@pupcat/compiler'
import type { PuppetError } from '@pupcat/diagnostics'
import type { Draft, Setting } from '../draft/draft.ts'
import type { Hierarchy } from '../survey/hierarchy.ts'
import type { Observer } from '../trial/observer.ts'

/** A node that has failed, and all that a remedy may go by. */
export interface Situation {
  readonly node: string
  readonly error: PuppetError
  readonly observed: Observer
  readonly draft: Draft
  readonly compiler: Compiler
  readonly hierarchy: Hierarchy
  /** The settings that some node compiles with. They are not changed again. */
  readonly proven: ReadonlySet<Setting>
}

/** Settings that together may remove an obstacle. Only a compile shows whether they do. */
export type Remedy = readonly Setting[]

/** The place of the failure, for a comment. */
export function whereOf({ error, compiler }: Situation): string {
  const { place } = error
  return place?.file ? `${relative(compiler.settings.root, place.file)}:${place.line}` : 'the code'
}

export function reasonForKey(key: string, situation: Situation): string {
  const elsewhere = situation.hierarchy.dataWith(key)?.path
  const cause = elsewhere ? `The node does not read ${elsewhere}, which has it.` : 'No data file has it.'
  return `${whereOf(situation)} needs this. ${cause}`
}
