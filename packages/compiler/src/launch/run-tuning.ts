import { availableParallelism } from 'node:os'
import { setFlagsFromString } from 'node:v8'
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads'
import { helperThreads, lowerPriority } from './helper-threads.ts'

type Length = 'usual' | 'short' | 'long'

/** V8's defaults in Node 20, and what serves a run of one node, and of a fleet. */
const FLAGS: Readonly<Record<Length, readonly string[]>> = {
  usual: [
    '--interrupt-budget=67584',
    '--wasm-tiering-budget=1800000',
    '--regexp-tier-up-ticks=1',
    '--max-inlined-bytecode-size-cumulative=920',
    '--turbo-loop-peeling',
    '--turbo-escape',
    '--max-valid-polymorphic-map-count=4',
    '--allocation-site-pretenuring',
    '--semi-space-growth-factor=2',
    '--turbo-inline-array-builtins',
    '--parallel-scavenge',
    '--no-always-sparkplug',
    '--reset-interrupt-on-ic-update',
    '--max-optimized-bytecode-size=61440',
  ],
  short: [
    '--interrupt-budget=1000000',
    '--wasm-tiering-budget=400000000',
    '--regexp-tier-up-ticks=100',
    '--semi-space-growth-factor=16',
  ],
  long: [
    '--interrupt-budget=30000',
    '--max-inlined-bytecode-size-cumulative=120',
    '--no-turbo-loop-peeling',
    '--no-turbo-escape',
    '--max-valid-polymorphic-map-count=12',
    '--no-allocation-site-pretenuring',
    '--no-turbo-inline-array-builtins',
    '--no-parallel-scavenge',
    '--always-sparkplug',
    '--no-reset-interrupt-on-ic-update',
    '--max-optimized-bytecode-size=3000',
    '--semi-space-growth-factor=16',
  ],
}

/** Workers have started by then. */
const WORKER_START_MS = 250
const TUNES_WORKERS = 'pupcat: tune V8'

/**
 * Fits V8's optimisers to the length of the command's run. One node is done in less time than they would spend
 * on it, so they are held back. A fleet spreads its time over a thousand small functions, and waits for memory, so
 * they start early and do little: with no core to spare, their time is the run's. They leave out giant functions,
 * such as Prism's node reader, which takes them over 2 s.
 * Most of what either run allocates at first stays, so the young generation grows in one step.
 * V8 refuses a code cache that was made under other flags, Node's own included, so whatever loads code must do so
 * `withDefaults`.
 */
export class RunTuning {
  /** Other releases name and default these flags differently, and complain of one that they do not know. */
  private readonly isKnownV8 = process.versions.v8.startsWith('11.3.')

  private constructor(private length: Length) {}

  static ofCommand(): RunTuning {
    return new RunTuning('short')
  }

  /** Flags are shared by all threads, so a worker sets none in a process that only uses the library. */
  static ofWorker(): RunTuning | undefined {
    return getEnvironmentData(TUNES_WORKERS) ? new RunTuning('long') : undefined
  }

  /** Workers start under the defaults, and tune V8 once they have loaded. */
  beforeWorkers(): void {
    if (this.length !== 'short') return
    this.length = 'usual'
    this.apply('usual')
    setEnvironmentData(TUNES_WORKERS, true)
    const helpers = helperThreads()
    let workers = 0
    process.on('worker', () => workers++)
    setTimeout(() => {
      this.length = 'long'
      this.apply('long')
      // V8 optimises on four threads, however few the cores. With one core to spare, they would take a worker's too.
      if (workers > 0 && workers < availableParallelism()) lowerPriority(helpers)
    }, WORKER_START_MS).unref()
  }

  withDefaults<T>(load: () => T): T {
    this.apply('usual')
    try {
      return load()
    } finally {
      this.apply(this.length)
    }
  }

  private apply(length: Length): void {
    if (this.isKnownV8) setFlagsFromString(FLAGS[length].join(' '))
  }
}
