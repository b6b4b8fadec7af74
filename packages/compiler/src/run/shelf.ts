import { isDeepStrictEqual } from 'node:util'
import type { Evaluator } from '@pupcat/evaluator'
import type { Layout } from '@pupcat/loader'
import type { CompilerSettings } from '../settings/settings.ts'

/** Enough for both sides of a diff, each with a few environments. */
const MOST_KEPT = 6

/** An environment's files, and the code that has been compiled from them. */
export interface Loaded {
  readonly layout: Layout
  readonly evaluator: Evaluator
}

/** Keeps what compilers have loaded, for later ones with the same settings. */
export class Shelf {
  /** Newest first. */
  private kept: Loaded[] = []

  put(loaded: Loaded): void {
    this.kept = [loaded, ...this.kept].slice(0, MOST_KEPT)
  }

  /** What it gives has seen all edits so far, and no longer holds anything that they reach. */
  take(settings: CompilerSettings): Loaded | undefined {
    const found = this.kept.find(
      ({ layout, evaluator }) =>
        isDeepStrictEqual(layout.options, settings.layout) &&
        isDeepStrictEqual(evaluator.codebase.options, settings.evaluator),
    )
    this.kept = this.kept.filter((loaded) => loaded !== found)
    return found?.layout.refresh() ? found : undefined
  }
}
