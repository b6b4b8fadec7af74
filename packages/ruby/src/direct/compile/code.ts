import type { Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { arrivalAt } from '../runtime/exception.ts'
import { Frame, type Nesting, type Run } from '../runtime/frame.ts'
import type { Arity } from '../runtime/proc.ts'
import { share } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'
import type { Body } from '../syntax/tree.ts'
import { Compiler, HELD, IGNORED, KEPT, STATEMENT } from './compiler.ts'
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
    private readonly usesCells: boolean = body.changesStrings === true,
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
    this.knownToHaveDef ??= /^\s*def\s/m.test(this.source.text) && JSON.stringify(this.body).includes('{"kind":"def",')
    return this.knownToHaveDef
  }

  get bind(): Binder {
    this.binder ??= compileParameters(this.body.parameters, this.arity, new Compiler(this.source, this.usesCells))
    return this.binder
  }

  /** With `mayGiveCell`, the caller must be ready for one. */
  run(frame: Frame, mayGiveCell = false): Value {
    const { body, usesCells, isValueKept } = this
    this.compiled ??= new Compiler(this.source, usesCells).compile(
      body.code,
      STATEMENT | (!isValueKept ? IGNORED : usesCells ? HELD : KEPT),
    )
    const catches = body.jumps || (body.returnedTo && !frame.closure)
    const value = catches ? runToJump(this.compiled, frame) : this.compiled.run(frame)
    return usesCells && isValueKept && !mayGiveCell ? share(value) : value
  }

  /** Runs a file, a template or the body of a class. */
  runAs(world: World, self: Value, nesting: Nesting, outer?: Frame): Value {
    return this.run(new Frame(world, self, nesting, outer, this.body.size))
  }
}

function runToJump(code: Run, frame: Frame): Value {
  try {
    return code.run(frame)
  } catch (thrown) {
    return arrivalAt(frame, thrown)
  }
}
