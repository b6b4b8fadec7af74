import type { FailedNode } from './fleet-reach.ts'

/** Something of the repository's own that no node reaches. */
export interface UnusedItem {
  readonly kind: 'class' | 'define' | 'function' | 'template' | 'data-file' | 'key'
  /** For a data file, its path from the repository's root. */
  readonly name: string
  readonly file: string
  readonly line: number
  /**
   * For a key. `overridden`: each node that reads its file and looks it up gets its value from a higher level.
   * `unasked`: no node that reads its file looks it up.
   */
  readonly reason?: 'overridden' | 'unasked' | undefined
}

export interface UnusedReport {
  readonly version: 1
  /** How many nodes were asked. */
  readonly total: number
  /** By file and line. */
  readonly unused: readonly UnusedItem[]
  /** These might have reached more, so with any of them the list may be too long. */
  readonly failed: readonly FailedNode[]
}
