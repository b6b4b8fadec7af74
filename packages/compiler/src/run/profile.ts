import type { NodeResult } from '@pupcat/evaluator'

/** A function, template or type that the direct engine could not run. */
export interface CRubyUse {
  readonly what: string
  readonly reason: string
}

/** Where a node's time went. */
export interface Profile {
  /** Costliest first. `selfMs` leaves out what the entry called. */
  readonly entries: readonly {
    readonly kind: 'class' | 'define' | 'function' | 'template' | 'lookup' | 'phase'
    readonly name: string
    readonly calls: number
    readonly selfMs: number
    readonly totalMs: number
  }[]
  /** The Ruby that needed CRuby, and why. */
  readonly cruby: readonly CRubyUse[]
}

export function toProfile({ profile = [], cruby }: NodeResult): Profile {
  return { entries: profile.toSorted((a, b) => b.selfMs - a.selfMs), cruby }
}
