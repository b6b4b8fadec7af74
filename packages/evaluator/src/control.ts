import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'

/** Thrown to leave a block early. It is no Error, as taking a stack trace is slow. */
export abstract class Signal {
  abstract readonly name: string

  constructor(
    readonly value: Value,
    readonly place: Place | undefined,
  ) {}

  /** For a signal that nothing caught. */
  toError(): PuppetError {
    return new PuppetError('BAD_OPERATION', `${this.name}() from context where this is illegal`, { place: this.place })
  }
}

/** Ends the nearest iteration. */
export class BreakSignal extends Signal {
  readonly name = 'break'
  /** Lets module Ruby rescue it as StopIteration. */
  readonly isBreak = true
}

/** Ends the nearest lambda, function, class or define. */
export class NextSignal extends Signal {
  readonly name = 'next'
}

/** Ends the nearest function, template, class or define. */
export class ReturnSignal extends Signal {
  readonly name = 'return'
}

/** The value that a `next` or `return` gives a named body; anything else is thrown on. */
export function valueOfExit(thrown: unknown): Value {
  if (thrown instanceof NextSignal || thrown instanceof ReturnSignal) return thrown.value
  throw thrown
}
