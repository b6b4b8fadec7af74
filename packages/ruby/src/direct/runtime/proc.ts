import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { Method } from './method.ts'
import type { RubyModule } from './module.ts'
import { EngineValue } from './objects.ts'

/** How many positional arguments something declares. */
export interface Arity {
  readonly required: number
  readonly optional: number
  readonly hasRest: boolean
}

export const ANY_ARITY: Arity = { required: 0, optional: 0, hasRest: true }

export abstract class Proc extends EngineValue {
  abstract get arity(): Arity
  abstract call(args: Value[], block?: Proc): Value

  get isLambda(): boolean {
    return false
  }

  get classRef(): string {
    return 'Proc'
  }

  yield1(value: Value): Value {
    return this.call([value])
  }

  yield2(first: Value, second: Value): Value {
    return this.call([first, second])
  }

  /** Runs it with another `self`, as `instance_exec` and `class_eval` do. */
  callAs(_self: Value, _definee: RubyModule | undefined, _args: Value[]): Value {
    return decline('this kind of block with another self')
  }

  /** For `define_method`. */
  toMethod(_name: string, _owner: RubyModule): Method {
    return decline('this kind of block as a method')
  }

  toLambda(): Proc {
    return this
  }
}

/** A block written in TypeScript. */
export class NativeProc extends Proc {
  constructor(
    private readonly run: (args: Value[]) => Value,
    private readonly declared: Arity = ANY_ARITY,
  ) {
    super()
  }

  get arity(): Arity {
    return this.declared
  }

  call(args: Value[]): Value {
    return this.run(args)
  }
}
