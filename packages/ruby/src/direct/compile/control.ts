import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { Unwind } from '../runtime/exception.ts'
import { type Frame, LEAVE_BODY, LEAVE_LOOP, NEXT_ITERATION, NO_JUMP, type Run } from '../runtime/frame.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Node, NodeOf } from '../syntax/tree.ts'
import { type Compiler, IGNORED, KEPT, PEEKED, STATEMENT, type Use } from './compiler.ts'

const MISPLACED_JUMP = 'a jump from the middle of an expression'

export function compileSequence(nodes: readonly Node[], use: Use, compiler: Compiler): Run {
  const steps = nodes.map((node, index) =>
    compiler.compile(node, index === nodes.length - 1 ? use : (use & STATEMENT) | IGNORED),
  )
  return (frame) => {
    let value: Value = null
    for (const step of steps) {
      value = step(frame)
      if (frame.jump !== NO_JUMP) break
    }
    return value
  }
}

export function compileLogic([kind, leftNode, rightNode]: NodeOf<'and'>, use: Use, compiler: Compiler): Run {
  const left = compiler.compile(leftNode, use & (kind === 'and' ? STATEMENT : STATEMENT | KEPT))
  const right = compiler.compile(rightNode, use)
  const goesOnWhen = kind === 'and'
  return (frame) => {
    const value = left(frame)
    return isTruthy(value) === goesOnWhen && frame.jump === NO_JUMP ? right(frame) : value
  }
}

export function compileIf(node: NodeOf<'if'>, use: Use, compiler: Compiler): Run {
  const test = compiler.compile(node[1], PEEKED)
  // Most branches of a template never run.
  let consequent: Run | undefined
  let alternative: Run | undefined
  return (frame) => {
    if (isTruthy(test(frame))) {
      consequent ??= compiler.compile(node[2], use)
      return consequent(frame)
    }
    alternative ??= compiler.compile(node[3], use)
    return alternative(frame)
  }
}

export function compileWhile([, testNode, bodyNode, testsFirst]: NodeOf<'while'>, use: Use, compiler: Compiler): Run {
  const test = compiler.compile(testNode, PEEKED)
  const body = compiler.compile(bodyNode, STATEMENT | IGNORED)
  return (frame) => {
    for (let skipsTest = !testsFirst; skipsTest || isTruthy(test(frame)); skipsTest = false) {
      frame.world.step()
      const value = body(frame)
      const { jump } = frame
      if (jump === LEAVE_BODY) return use & STATEMENT ? value : decline(MISPLACED_JUMP)
      frame.jump = NO_JUMP
      if (jump === LEAVE_LOOP) return value
    }
    return null
  }
}

export function compileJump([kind, node]: NodeOf<'return'>, use: Use, compiler: Compiler): Run {
  const operand = compiler.compile(node, KEPT)
  const flag = kind === 'leaveLoop' ? LEAVE_LOOP : kind === 'nextIteration' ? NEXT_ITERATION : LEAVE_BODY
  const leavesCaller = kind === 'return' || kind === 'break'
  return (frame) => {
    const value = operand(frame)
    if (leavesCaller && frame.closure) throw new Unwind(kind === 'break' ? frame.closure : returnTarget(frame), value)
    if (!(use & STATEMENT)) decline(MISPLACED_JUMP)
    frame.jump = flag
    return value
  }
}

function returnTarget(frame: Frame): Frame {
  return frame.closure && frame.parent ? returnTarget(frame.parent) : frame
}
