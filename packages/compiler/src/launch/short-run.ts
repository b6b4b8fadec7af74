import { setFlagsFromString } from 'node:v8'

/** For each flag: V8's default in Node 20, and the value for a run that ends before optimised code pays off. */
const BUDGETS = {
  '--interrupt-budget': [67_584, 1_000_000],
  '--wasm-tiering-budget': [1_800_000, 400_000_000],
} as const

/**
 * Holds V8's optimisers back. One node is done in less time than they would spend on it, and the
 * process cannot exit until they finish. V8 refuses a code cache that was made under other flags,
 * Node's own included, so whatever loads code must do so `withDefaults`, after which they are held back.
 */
export class ShortRun {
  /** Other releases name and default these flags differently, and complain of one that they do not know. */
  private wanted = process.versions.v8.startsWith('11.3.')

  /** Flags are shared by all threads, and workers run long. */
  end(): void {
    this.apply(0)
    this.wanted = false
  }

  withDefaults<T>(load: () => T): T {
    this.apply(0)
    try {
      return load()
    } finally {
      this.apply(1)
    }
  }

  private apply(column: 0 | 1): void {
    if (!this.wanted) return
    for (const [flag, values] of Object.entries(BUDGETS)) setFlagsFromString(`${flag}=${values[column]}`)
  }
}
