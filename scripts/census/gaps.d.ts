import type { Knowledge } from './knowledge.ts'
import type { Use } from './uses.ts'
export declare const AREAS: {
  readonly core: 'Language and core classes'
  readonly stdlib: 'Standard library'
  readonly puppet: "Puppet's classes, files and require"
  readonly unplaced: 'Methods whose receiver only a run could tell'
  readonly barred: 'What no engine may do: the network, programs, writing, gems'
}
export type Area = keyof typeof AREAS
/** Something that a file uses and the direct engine lacks. */
export interface Gap {
  readonly area: Area
  readonly what: string
}
/** What is known of the place where something is used. */
export interface Surroundings {
  readonly isTemplate: boolean
  /** What the file and its helpers require from the load path. */
  readonly features: readonly string[]
  /** Whether the file, its helpers or its module define a method or constant of this name. */
  defines(name: string): boolean
}
/** A `require` must be of none of the corpus' own files. */
export declare function gapOf(use: Use, around: Surroundings, knowledge: Knowledge): Gap | undefined
