import type { Value } from '@pupcat/types'
import { RestartNode } from '../../routing/routing.ts'
import { isInstance } from '../runtime/classes.ts'
import { Decline } from '../runtime/decline.ts'
import { exceptionOf, RubyException } from '../runtime/exception.ts'
import { asModule } from '../runtime/expect.ts'
import { NO_JUMP, type Run } from '../runtime/frame.ts'
import type { NodeOf } from '../syntax/tree.ts'
import { compileStore } from './assignments.ts'
import { type Compiler, IGNORED, type Use } from './compiler.ts'
import { compileList } from './literals.ts'

export function compileRescue(
  [, bodyNode, clauseNodes, elseNode]: NodeOf<'rescue'>,
  use: Use,
  compiler: Compiler,
): Run {
  const body = compiler.compile(bodyNode, use)
  const otherwise = elseNode && compiler.compile(elseNode, use)
  const clauses = clauseNodes.map(([classes, variable, handler]) => ({
    classes: compileList(classes.length > 0 ? classes : [['constant', 0, ['root'], 'StandardError']], compiler),
    store: variable && compileStore(variable, compiler),
    handle: compiler.compile(handler, use),
  }))
  return {
    run(frame) {
      const { world } = frame
      let value: Value
      try {
        value = body.run(frame)
      } catch (thrown) {
        const exception = exceptionOf(world, thrown)
        const clause = clauses.find(({ classes }) =>
          classes.run(frame).some((rescued) => isInstance(world, exception, asModule(rescued))),
        )
        if (!clause) throw thrown
        const outer = world.exception
        world.exception = exception
        try {
          clause.store?.(frame, exception)
          return clause.handle.run(frame)
        } finally {
          world.exception = outer
        }
      }
      return otherwise && frame.jump === NO_JUMP ? otherwise.run(frame) : value
    },
  }
}

export function compileEnsure([, bodyNode, cleanupNode]: NodeOf<'ensure'>, use: Use, compiler: Compiler): Run {
  const body = compiler.compile(bodyNode, use)
  const cleanup = compiler.compile(cleanupNode, IGNORED)
  return {
    run(frame) {
      let value: Value
      try {
        value = body.run(frame)
      } catch (thrown) {
        if (thrown instanceof RubyException) thrown.site ??= frame.world.site
        if (!(thrown instanceof Decline || thrown instanceof RestartNode)) cleanup.run(frame)
        throw thrown
      }
      const { jump } = frame
      frame.jump = NO_JUMP
      cleanup.run(frame)
      frame.jump = jump
      return value
    },
  }
}
