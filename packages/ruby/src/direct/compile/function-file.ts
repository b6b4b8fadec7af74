import type { Remembered } from '@pupcat/loader'
import type { Code } from './code.ts'

/** The file of one function. Call sites keep it, so that no node searches by name or path. */
export class FunctionFile {
  private known: Remembered<Code> | undefined = undefined

  /** `slot` is the function's place among those that a node has loaded. */
  constructor(
    readonly name: string,
    readonly path: string,
    readonly slot: number,
    private readonly read: () => Remembered<Code>,
  ) {}

  get code(): Code {
    this.known ??= this.read()
    return this.known.use()
  }
}
