import { availableParallelism } from 'node:os'
import { setFlagsFromString } from 'node:v8'
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads'
import { helperThreads, lowerPriority } from './helper-threads.ts'
import { type RunLength, TUNED_V8, v8Flags } from './v8-flags.ts'

/** Workers have started by then. */
const WORKER_START_MS = 250
const TUNES_WORKERS = 'pupcat: tune V8'

/**
 * Fits V8's flags to the length of the command's run. V8 refuses a code cache that was made under other flags, Node's
 * own included, so whatever loads code must do so `withDefaults`.
 */
export class RunTuning {
  private readonly isKnownV8 = process.versions.v8.startsWith(TUNED_V8)

  private constructor(private length: RunLength) {}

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

  private apply(length: RunLength): void {
    if (this.isKnownV8) setFlagsFromString(v8Flags(length))
  }
}
