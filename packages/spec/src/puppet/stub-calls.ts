import { PuppetError } from '@pupcat/diagnostics'
import type { Scope } from '@pupcat/evaluator'
import type { Value } from '@pupcat/types'
import { fine, refusalOfCall, valueOfBlock } from './errors.ts'

/** Runs a block of the spec, and gives what `Callbacks.call` does. */
export type CallBack = (key: Value, args: Value[]) => Value

interface Call {
  readonly scope: Scope
  /** What the compiler threw to leave the call, which must not pass through Ruby's frames. */
  interruption?: { readonly thrown: unknown }
}

/** Runs the spec's stubs in the middle of a compile, and answers what they ask of the scope that called them. */
export class StubCalls {
  private readonly open: Call[] = []

  constructor(private readonly callBack: CallBack) {}

  run(name: string, args: Value[], scope: Scope): Value {
    const call: Call = { scope }
    this.open.push(call)
    try {
      const answer = this.callBack(name, args)
      if (call.interruption) throw call.interruption.thrown
      return valueOfBlock(answer)
    } finally {
      this.open.pop()
    }
  }

  answer(question: (scope: Scope) => Value): Value[] {
    const call = this.open.at(-1)
    if (!call) throw new PuppetError('UNSUPPORTED', 'it keeps the scope of a stub that has returned')
    try {
      return fine(question(call.scope))
    } catch (thrown) {
      if (thrown instanceof PuppetError) return refusalOfCall(thrown)
      call.interruption = { thrown }
      return [false, 'Exception', 'The compiler left the call']
    }
  }
}
