/** `short` is a run of one node, and `long` a fleet. */
export type RunLength = 'usual' | 'short' | 'long'

/** `usual` is V8's default. A length that is left out keeps it. */
type Setting<Value> = { readonly usual: Value } & Readonly<Partial<Record<RunLength, Value>>>

/** Other releases name and default these flags differently, and complain of one that they do not know. */
export const TUNED_V8 = '11.3.'

/**
 * One node is done in less time than V8 would spend on learning about its code, so that is held back. A fleet spreads
 * its time over a thousand small functions, and waits for memory. So the optimiser does little: with
 * no core to spare, its time is the run's.
 */
const SETTINGS: Readonly<Record<string, Setting<number> | Setting<boolean>>> = {
  // When a function gets baseline code.
  'interrupt-budget-factor-for-feedback-allocation': { usual: 8, short: 16 },
  'baseline-batch-compilation': { usual: true, short: false },
  'always-sparkplug': { usual: false, long: true },

  // When it is optimised. A giant one, such as Prism's node reader, would take over 2 s.
  'interrupt-budget': { usual: 67_584, short: 1_000_000, long: 300_000 },
  'ticks-before-optimization': { usual: 3, long: 1 },
  'reset-interrupt-on-ic-update': { usual: true, long: false },
  'max-optimized-bytecode-size': { usual: 61_440, long: 3000 },
  'wasm-tiering-budget': { usual: 1_800_000, short: 2_000_000_000, long: 2_000_000_000 },
  'regexp-tier-up-ticks': { usual: 1, short: 100 },

  // How far.
  'max-inlined-bytecode-size-cumulative': { usual: 920, long: 120 },
  'turbo-inline-array-builtins': { usual: true, long: false },
  'turbo-loop-peeling': { usual: true, long: false },
  'turbo-escape': { usual: true, long: false },
  'regexp-peephole-optimization': { usual: true, short: false },

  // A call of `run` meets about twenty kinds of expression. V8 learns each at a cost, which only a fleet wins back.
  'max-valid-polymorphic-map-count': { usual: 4, short: 1, long: 24 },

  // Most of what either run allocates at first stays, so the young generation grows in one step.
  'semi-space-growth-factor': { usual: 2, short: 16, long: 16 },
  'parallel-scavenge': { usual: true, long: false },
  'allocation-site-tracking': { usual: true, short: false },
  'allocation-site-pretenuring': { usual: true, short: false, long: false },
}

/** It names every flag of the table, so it also undoes the flags of any other length. */
export function v8Flags(length: RunLength): string {
  return Object.entries(SETTINGS)
    .map(([name, setting]) => spell(name, setting[length] ?? setting.usual))
    .join(' ')
}

function spell(name: string, value: number | boolean): string {
  if (typeof value === 'number') return `--${name}=${value}`
  return value ? `--${name}` : `--no-${name}`
}
