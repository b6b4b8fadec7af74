import { JsonReporter } from './output/json-reporter.ts'
import { PrettyReporter } from './output/pretty-reporter.ts'
import type { Reporter } from './output/reporter.ts'
import { Stream } from './output/stream.ts'

export type LogFormat = 'pretty' | 'json'

/** A shell reports a process that a signal ended as 128 plus the signal's number. */
const SIGNAL_STATUS = { SIGINT: 130, SIGTERM: 143 } as const

/** What a running command has of the process: results go to `stdout`, and all else to `reporter`. */
export class Invocation {
  readonly stdout = new Stream(1)
  readonly reporter: Reporter
  interruptedStatus: number | undefined = undefined
  private readonly undo: (() => void)[] = []

  constructor(readonly logFormat: LogFormat) {
    const stderr = new Stream(2)
    this.reporter = logFormat === 'json' ? new JsonReporter(stderr) : new PrettyReporter(stderr)
  }

  /** For work that writes files: Ctrl-C then cancels it through the signal, and it can clean up. */
  catchInterrupts(): AbortSignal {
    const controller = new AbortController()
    for (const [name, status] of Object.entries(SIGNAL_STATUS)) {
      const listener = (): void => {
        this.interruptedStatus = status
        controller.abort()
      }
      process.once(name, listener)
      this.undo.push(() => process.off(name, listener))
    }
    return controller.signal
  }

  close(): void {
    this.reporter.progress(undefined)
    for (const undo of this.undo) undo()
  }
}
