import type { Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { classRefOf, isInstance } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import type { Frame, Position } from '../runtime/frame.ts'
import { BuiltinMethod, type Implementation } from '../runtime/method.ts'
import type { ClassRef } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { findMethod, isPrivate, sendUnknown } from '../runtime/send.ts'

interface Resolution {
  readonly ref: ClassRef
  readonly method: BuiltinMethod
  /** The overload for this site's arguments, which needs no array of them. */
  readonly run: Implementation | undefined
  readonly next: Resolution | undefined
}

/** A place that calls a method. It remembers built-in methods by class, as those are the same for every node. */
export class CallSite implements Position {
  private known: Resolution | undefined = undefined
  /** Those of the first resolution, which for most sites is the only one. */
  private firstRef: ClassRef | undefined = undefined
  private firstRun: Implementation | undefined = undefined

  constructor(
    readonly source: Source,
    readonly line: number,
    private readonly name: string,
    readonly isOnSelf: boolean,
    private readonly argumentCount: number,
    private readonly hasBlock: boolean,
  ) {}

  /** `send`, for no block and at most two arguments. */
  sendPlain(frame: Frame, self: Value, a?: Value, b?: Value): Value {
    frame.world.position = this
    const ref = classRefOf(self)
    const run = ref === this.firstRef ? this.firstRun : this.recall(ref)?.run
    if (run !== undefined) return run.call(frame, self, a, b)
    return this.send(frame, self, a === undefined ? [] : b === undefined ? [a] : [a, b], undefined)
  }

  send(frame: Frame, self: Value, args: Value[], block: Proc | undefined): Value {
    const { world } = frame
    world.position = this
    const ref = classRefOf(self)
    const known = this.recall(ref)
    if (known) return known.method.invoke(frame, self, args, block)
    const module = world.library.resolve(ref)
    const method = findMethod(world, module, this.name)
    if (!method) return sendUnknown(frame, self, this.name, args, block, this.isOnSelf)
    if (!this.isOnSelf && isPrivate(module, method)) {
      const isAmongKin = method.owner.protectedMethods?.has(this.name) && isInstance(world, frame.self, method.owner)
      if (!isAmongKin) decline(`the private method ${module.labelOf(this.name)}`)
    }
    if (module.definition && method instanceof BuiltinMethod && method.owner.definition) {
      const run = (this.hasBlock ? method.withBlock : method.plain)[this.argumentCount]
      if (!this.known) {
        this.firstRef = ref
        this.firstRun = run
      }
      this.known = { ref, method, run, next: this.known }
    }
    return method.invoke(frame, self, args, block)
  }

  private recall(ref: ClassRef): Resolution | undefined {
    let known = this.known
    while (known !== undefined && known.ref !== ref) known = known.next
    return known
  }
}
