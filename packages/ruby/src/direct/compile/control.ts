import type { Value } from '@pupcat/types'
import { Unwind } from '../runtime/exception.ts'
import { type Frame, LEAVE_BODY, LEAVE_LOOP, NEXT_ITERATION, NO_JUMP, RETRY, type Run } from '../runtime/frame.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Node, NodeOf } from '../syntax/tree.ts'
import { BORROWED, type Compiler, HELD, IGNORED, KEPT, PEEKED, STATEMENT, type Use } from './compiler.ts'
import { NIL } from './literals.ts'

/** A jump from the middle of an expression, where nothing checks `frame.jump`. */
export class Jump extends Unwind {
  constructor(
    frame: Frame,
    value: Value,
    readonly kind: number,
  ) {
    super(frame, value)
  }
}

const FLAGS: Readonly<Record<string, number>> = { leaveLoop: LEAVE_LOOP, nextIteration: NEXT_ITERATION, retry: RETRY }

export class Sequence implements Run {
  private readonly steps: readonly Run[]

  constructor(nodes: readonly Node[], use: Use, compiler: Compiler) {
    this.steps = nodes.map((node, index) =>
      compiler.compile(node, index === nodes.length - 1 ? use : (use & STATEMENT) | IGNORED),
    )
  }

  run(frame: Frame): Value {
    let value: Value = null
    for (let index = 0; index < this.steps.length; index++) {
      value = (this.steps[index] as Run).run(frame)
      if (frame.jump !== NO_JUMP) break
    }
    return value
  }
}

/** `&&` or `||`. */
export class Logic implements Run {
  private readonly left: Run
  private readonly right: Run
  private readonly goesOnWhen: boolean

  constructor({ kind, left, right }: NodeOf<'and'>, use: Use, compiler: Compiler) {
    this.left = compiler.compile(left, use & (kind === 'and' ? STATEMENT : STATEMENT | BORROWED))
    this.right = compiler.compile(right, use)
    this.goesOnWhen = kind === 'and'
  }

  run(frame: Frame): Value {
    const value = this.left.run(frame)
    return isTruthy(value) === this.goesOnWhen && frame.jump === NO_JUMP ? this.right.run(frame) : value
  }
}

/** Most branches of a template never run, so each is compiled when it first does. */
export class If implements Run {
  private readonly test: Run
  private consequent: Run | undefined = undefined
  private alternative: Run | undefined = undefined

  constructor(
    private readonly node: NodeOf<'if'>,
    private readonly use: Use,
    private readonly compiler: Compiler,
  ) {
    this.test = compiler.compile(node.test, PEEKED)
  }

  run(frame: Frame): Value {
    if (isTruthy(this.test.run(frame))) {
      this.consequent ??= this.compiler.compile(this.node.consequent, this.use)
      return this.consequent.run(frame)
    }
    this.alternative ??= this.compiler.compile(this.node.alternative, this.use)
    return this.alternative === NIL ? null : this.alternative.run(frame)
  }
}

export function compileWhile(node: NodeOf<'while'>, use: Use, compiler: Compiler): Run {
  const test = compiler.compile(node.test, PEEKED)
  const body = compiler.compile(node.body, STATEMENT | IGNORED)
  const turn = (frame: Frame, skipsTest: boolean): Value => {
    try {
      if (skipsTest || isTruthy(test.run(frame))) return body.run(frame)
      frame.jump = LEAVE_LOOP
      return null
    } catch (thrown) {
      const isOurs = thrown instanceof Jump && thrown.target === frame && thrown.kind !== RETRY
      if (!isOurs) throw thrown
      frame.jump = thrown.kind
      return thrown.value
    }
  }
  return {
    run(frame) {
      for (let skipsTest = !node.testsFirst; ; skipsTest = false) {
        frame.world.step()
        const value = turn(frame, skipsTest)
        const { jump } = frame
        if (jump === LEAVE_BODY && use & STATEMENT) return value
        frame.jump = NO_JUMP
        if (jump === LEAVE_BODY) throw new Jump(frame, value, jump)
        if (jump === LEAVE_LOOP) return value
      }
    },
  }
}

export function compileJump({ kind, value: node }: NodeOf<'return'>, use: Use, compiler: Compiler): Run {
  const operand = compiler.compile(node, compiler.usesCells && (kind === 'return' || kind === 'next') ? HELD : KEPT)
  const flag = FLAGS[kind] ?? LEAVE_BODY
  const leavesCaller = kind === 'return' || kind === 'break'
  return {
    run(frame) {
      const value = operand.run(frame)
      if (leavesCaller && frame.closure) throw new Unwind(kind === 'break' ? frame.closure : returnTarget(frame), value)
      if (!(use & STATEMENT) || flag === RETRY) throw new Jump(frame, value, flag)
      frame.jump = flag
      return value
    },
  }
}

function returnTarget(frame: Frame): Frame {
  return frame.closure && frame.parent ? returnTarget(frame.parent) : frame
}
