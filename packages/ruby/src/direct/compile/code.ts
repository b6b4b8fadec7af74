import type { Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { arrivalAt } from '../runtime/exception.ts'
import { Frame, type Nesting, type Run } from '../runtime/frame.ts'
import type { Arity } from '../runtime/proc.ts'
import type { World } from '../runtime/world.ts'
import type { Body } from '../syntax/tree.ts'
import { Compiler, IGNORED, KEPT, STATEMENT } from './compiler.ts'
import { type Binder, compileParameters } from './parameters.ts'

/** A body that compiles itself when it first runs. It serves every node. */
export class Code {
  readonly arity: Arity
  /** The number of parameters when all are plain and required, as they then fill the first slots; otherwise -1. */
  readonly plainCount: number
  private compiled: Run | undefined = undefined
  private knownToHaveDef: boolean | undefined = undefined
  private binder: Binder | undefined = undefined

  /** `isValueKept` is false for a block whose caller ignores what it gives. */
  constructor(
    readonly body: Body,
    readonly source: Source,
    private readonly isValueKept = true,
  ) {
    const { required, optional, rest, trailing } = body.parameters
    this.arity = {
      required: required.length + (trailing?.length ?? 0),
      optional: optional?.length ?? 0,
      hasRest: rest !== undefined,
    }
    this.plainCount = Object.keys(body.parameters).length === 1 ? required.length : -1
  }

  /** Whether there is a `def` anywhere in it, however deep. */
  get hasDef(): boolean {
    this.knownToHaveDef ??= /^\s*def\s/m.test(this.source.text) && JSON.stringify(this.body).includes('["def",')
    return this.knownToHaveDef
  }

  get bind(): Binder {
    this.binder ??= compileParameters(this.body.parameters, this.arity, new Compiler(this.source))
    return this.binder
  }

  run(frame: Frame): Value {
    this.compiled ??= new Compiler(this.source).compile(this.body.code, STATEMENT | (this.isValueKept ? KEPT : IGNORED))
    if (!this.body.returnedTo || frame.closure) return this.compiled.run(frame)
    try {
      return this.compiled.run(frame)
    } catch (thrown) {
      return arrivalAt(frame, thrown)
    }
  }

  /** Runs a file, a template or the body of a class. */
  runAs(world: World, self: Value, nesting: Nesting, outer?: Frame): Value {
    return this.run(new Frame(world, self, nesting, outer, this.body.size))
  }
}
