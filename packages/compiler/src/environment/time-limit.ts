import { createContext, Script } from 'node:vm'

export const TIMED_OUT: unique symbol = Symbol('timed out')

/**
 * Stops any synchronous code, WebAssembly and regex backtracking included. Code that is stopped runs
 * no `finally` block, so whatever it was changing must be thrown away.
 */
export class TimeLimit {
  private readonly slot: { run: (() => unknown) | undefined }
  private readonly script: Script

  constructor(private readonly seconds: number) {
    this.slot = createContext({ run: undefined }) as TimeLimit['slot']
    this.script = new Script('run()')
  }

  run<T>(work: () => T): T | typeof TIMED_OUT {
    this.slot.run = work
    try {
      const timeout = Math.min(Math.ceil(this.seconds * 1000), 2 ** 31 - 1)
      return this.script.runInContext(this.slot, { timeout, displayErrors: false })
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT
      throw error
    } finally {
      this.slot.run = undefined
    }
  }
}
