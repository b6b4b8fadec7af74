import type { SourceRequest } from '@pupcat/catalog'
import type { NodeNews, Problem } from '@pupcat/compiler'
import type { Search } from '../exported/search.ts'
import type { StoredExport } from '../exported/stored.ts'
import type { List } from './lists.ts'
import type { StoredQuestions } from './questions.ts'
import type { Reach } from './reach.ts'

/** One compile of a node, as the cache holds it. */
export interface StoredRecord {
  /** The site's folders when it was made. Its paths are in these. */
  readonly folders: readonly string[]
  readonly questions: StoredQuestions
  /** The code that ran, and the data that gave it values, by name. */
  readonly reached: List
  /** Of the answers of the files and the classifier, to spare reading the facts of a node that is reached anyway. */
  readonly filesMark: string
  /** The digest of the node's request, behind that of its facts file. It spares parsing a file that is as it was. */
  readonly shortcut: string | undefined
  /** Those of its `Seal`, which holds the `Findings`. */
  readonly mark: string
  readonly sealed: string
}

/** What else a compile rested on, if it used it. */
export interface Conditions {
  readonly now?: number | undefined
  readonly seed?: number | undefined
  /** A setting or a built-in function told it where the site is. */
  readonly location?: boolean | undefined
  /** What its collectors asked of the fleet's exports, and a digest of what they got. */
  readonly collected?: { readonly searches: readonly Search[]; readonly found: string } | undefined
}

/** What came of a compile. It holds no catalog. */
export interface Findings {
  readonly conditions: Conditions
  readonly news: NodeNews
  readonly problem: Problem | undefined
  /** By the names of their `Product`, oldest first. */
  readonly products: Readonly<Record<string, unknown>>
}

/** Names something that a task made of a compile, and keeps in its record. `T` must survive JSON. */
export interface Product<T> {
  readonly name: string
  readonly type?: T
}

/** A record that holds: compiling the node now would give the same again. */
export interface Recalled extends Omit<Findings, 'products'> {
  /** The same for two records only if they have the same answers, and so the same result. */
  readonly identity: string
  /** It was made in other folders, where the catalog had other paths. */
  readonly hasMoved: boolean
  product<T>(product: Product<T>): T | undefined
  /** Undefined once the cache has dropped a part of it. */
  reach(): Reach | undefined
}

/** The catalog could be written as JSON, and has the server hand out these files. */
export const SERVED: Product<readonly SourceRequest[]> = { name: 'served' }
export const EXPORTS: Product<readonly StoredExport[]> = { name: 'exports' }

/** False for an error that may come of the machine, and not of the node's inputs. */
export function isRepeatable(problem: Problem | undefined): boolean {
  const all = problem ? [problem, ...(problem.more ?? [])] : []
  return all.every(({ code }) => code !== 'LIMIT' && code !== 'INTERNAL' && code !== 'EXTERNAL')
}
