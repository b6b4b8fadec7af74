import type { Value } from '@pupcat/types'
import { Closure } from '../compile/closure.ts'
import { decline } from '../runtime/decline.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Method, Methods } from '../runtime/method.ts'
import { symbol } from '../runtime/objects.ts'
import { ANY_ARITY, type Arity, NativeProc, Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'

/** What `method(:name)` gives. */
export class BoundMethod extends Proc {
  constructor(
    private readonly frame: Frame,
    readonly receiver: Value,
    readonly method: Method,
  ) {
    super()
  }

  override get classRef(): string {
    return 'Method'
  }

  get arity(): Arity {
    return this.method.signature?.arity ?? ANY_ARITY
  }

  call(args: Value[], block?: Proc): Value {
    return this.method.invoke(this.frame, this.receiver, args, block)
  }

  override yield1(value: Value): Value {
    return this.arity.required > 1 ? decline('a method of several parameters as a block') : this.call([value])
  }
}

export function procDefinitions(): Definitions {
  const calling: Methods<Proc> = {
    plain: {
      '>>'(self, next) {
        return new NativeProc((args) => send(this, next, 'call', [self.call(args)]))
      },
      '<<'(self, first) {
        return new NativeProc((args) => self.call([send(this, first, 'call', args)]))
      },
    },
    variadic: { 'call [] ===': (self, args, block) => self.call(args, block) },
  }
  const ofProc: Methods<Proc> = {
    plain: {
      to_proc: (self) => self,
      'lambda?': (self) => asClosure(self).isLambda,
      arity: (self) => arityNumber(asClosure(self).signature, self.isLambda),
    },
    variadic: { yield: (self, args) => self.call(args) },
  }
  const ofMethod: Methods<BoundMethod> = {
    plain: {
      to_proc: (self) => new NativeProc((args) => (args.length === 1 ? self.yield1(args[0] ?? null) : self.call(args))),
      name: (self) => symbol(self.method.name),
      receiver: (self) => self.receiver,
      arity: (self) => arityNumber(self.method.signature, true),
    },
  }
  return {
    Proc: () => ({
      parent: 'Object',
      methods: [calling, ofProc],
      statics: [{ withBlock: { new: (_, block) => block } }],
    }),
    Method: () => ({ parent: 'Object', methods: [calling, ofMethod] }),
  }
}

function asClosure(proc: Proc): Closure {
  return proc instanceof Closure ? proc : decline('the parameters of a block that is not written in Ruby')
}

function arityNumber(signature: Method['signature'], isStrict: boolean): number {
  if (!signature?.isPositional) return decline('the arity of this kind of method')
  const { required, optional, hasRest } = signature.arity
  return hasRest || (optional > 0 && (isStrict || required > 0)) ? -required - 1 : required
}
