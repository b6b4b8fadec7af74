import { type Context, createContext, Script } from 'node:vm'

export const TIMED_OUT: unique symbol = Symbol('timed out')

/**
 * Stops any synchronous code, WebAssembly and regex backtracking included. Code that is stopped runs
 * no `finally` block, so whatever it was changing must be thrown away.
 */
export class TimeLimit {
  private slot: Context | undefined = undefined
  private script: Script | undefined = undefined

  constructor(private readonly seconds: number) {}

  /** A nested run starts no timer, since the outer run's would expire first and stop both. */
  run<T>(work: () => T): T | typeof TIMED_OUT {
    if (this.slot?.run) return work()
    this.slot ??= createContext({ run: undefined })
    this.script ??= new Script('run()')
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
