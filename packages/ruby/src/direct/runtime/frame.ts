import type { Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { Method } from './method.ts'
import type { RubyModule } from './module.ts'
import type { Proc } from './proc.ts'
import type { World } from './world.ts'

/** A line of Ruby. */
export interface Position {
  readonly source: Source
  readonly line: number
}

export type Visibility = 'public' | 'protected' | 'private' | 'module_function'

/** The lexical place of code: where its constants are looked up, and where its `def` goes. */
export class Nesting {
  /** What a bare `private` or `module_function` asked for. */
  visibility: Visibility = 'public'

  constructor(
    readonly module: RubyModule,
    readonly parent: Nesting | undefined,
    readonly definee: RubyModule = module,
  ) {}

  /** The same place, as `class_eval` sees it. */
  definingIn(definee: RubyModule): Nesting {
    return new Nesting(this.module, this.parent, definee)
  }
}

/** How a statement left: most jumps are a flag that enclosing statements check, which is far quicker than a throw. */
export const NO_JUMP = 0
export const LEAVE_BODY = 1
export const LEAVE_LOOP = 2
export const NEXT_ITERATION = 3
export const RETRY = 4

/** One run of a file, method, class body or block. */
export class Frame {
  readonly locals: Value[]
  /** The method or file that a block is in. Only its `block`, `method` and `match` count. */
  readonly home: Frame
  jump: number = NO_JUMP
  /** `$~`, or false where that is not known. */
  match: Value = null
  block: Proc | undefined = undefined
  method: Method | undefined = undefined
  /** The block that this is a run of; undefined where `return` ends this very frame. */
  closure: Proc | undefined = undefined

  constructor(
    readonly world: World,
    readonly self: Value,
    readonly nesting: Nesting,
    readonly parent: Frame | undefined,
    size: number,
  ) {
    this.locals = new Array(size)
    this.home = parent === undefined ? this : parent.home
  }
}

/** An expression, compiled. The common kinds are classes, as an instance takes less memory than a closure. */
export interface Run<Result = Value> {
  run(frame: Frame): Result
}
