import type { Value } from '@pupcat/types'
import { singletonOf } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { Frame, type Nesting } from '../runtime/frame.ts'
import type { Method } from '../runtime/method.ts'
import type { RubyModule } from '../runtime/module.ts'
import { type Arity, Proc } from '../runtime/proc.ts'
import type { Code } from './code.ts'

/** A block or lambda written in Ruby. */
export class Closure extends Proc {
  constructor(
    private readonly code: Code,
    private readonly outer: Frame,
    private readonly isStrict: boolean,
  ) {
    super()
  }

  get arity(): Arity {
    return this.code.arity
  }

  override get isLambda(): boolean {
    return this.isStrict
  }

  call(args: Value[], block?: Proc): Value {
    return this.runWith(this.outer.self, this.outer.nesting, args, block)
  }

  get signature(): Method['signature'] {
    return signatureOf(this.code)
  }

  /** The number of parameters when all are plain and required; otherwise -1. */
  get plainCount(): number {
    return this.code.plainCount
  }

  /** `call`, for a caller that is ready for a cell. */
  callForCell(args: Value[]): Value {
    const frame = this.newFrame(this.outer.self, this.outer.nesting)
    this.code.bind(frame, args, undefined, this.isLambda)
    return this.code.run(frame, true)
  }

  override yield1(value: Value): Value {
    const { plainCount } = this.code
    if (plainCount === 2 && !this.isLambda && Array.isArray(value))
      return this.yield2(value[0] ?? null, value[1] ?? null)
    if (this.isLambda && this.arity.required > 1) decline('a lambda of several parameters as a block')
    if (plainCount !== 1) return this.call([value])
    const frame = this.newFrame(this.outer.self, this.outer.nesting)
    frame.locals[0] = value
    return this.code.run(frame)
  }

  override yield2(first: Value, second: Value): Value {
    if (this.code.plainCount !== 2) return this.call([first, second])
    const frame = this.newFrame(this.outer.self, this.outer.nesting)
    frame.locals[0] = first
    frame.locals[1] = second
    return this.code.run(frame)
  }

  override callAs(self: Value, definee: RubyModule | undefined, args: Value[]): Value {
    const { nesting, world } = this.outer
    const target = definee ?? (this.code.body.definesMethods && singletonOf(world, self))
    return this.runWith(self, target ? nesting.definingIn(target) : nesting, args, undefined)
  }

  override toMethod(name: string, owner: RubyModule): Method {
    const lambda = this.toLambda()
    return {
      name,
      owner,
      signature: signatureOf(this.code),
      invoke: (_caller, self, args, block) => lambda.runWith(self, this.outer.nesting, args, block),
    }
  }

  override toLambda(): Closure {
    return new Closure(this.code, this.outer, true)
  }

  private runWith(self: Value, nesting: Nesting, args: Value[], block: Proc | undefined): Value {
    const frame = this.newFrame(self, nesting)
    this.code.bind(frame, args, block, this.isLambda)
    return this.code.run(frame)
  }

  private newFrame(self: Value, nesting: Nesting): Frame {
    const { outer } = this
    outer.world.step()
    const frame = new Frame(outer.world, self, nesting, outer, this.code.body.size)
    if (!this.isLambda) frame.closure = this
    return frame
  }
}

/** A method made by `def`. */
export class DefinedMethod implements Method {
  constructor(
    readonly name: string,
    readonly owner: RubyModule,
    private readonly code: Code,
    private readonly nesting: Nesting,
  ) {}

  get signature(): Method['signature'] {
    return signatureOf(this.code)
  }

  invoke({ world }: Frame, self: Value, args: Value[], block: Proc | undefined, mayGiveCell = false): Value {
    const { code } = this
    world.step()
    const frame = new Frame(world, self, this.nesting, undefined, code.body.size)
    frame.block = block
    frame.method = this
    code.bind(frame, args, block, true)
    return code.run(frame, mayGiveCell)
  }
}

function signatureOf({ arity, body }: Code): Method['signature'] {
  const { keywords, keywordRest, block } = body.parameters
  return { arity, names: body.names ?? [], isPositional: !keywords && keywordRest === undefined && block === undefined }
}
