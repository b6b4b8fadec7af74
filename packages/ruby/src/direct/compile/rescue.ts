import type { Value } from '@pupcat/types'
import { rubyClassOf } from '../../error-classes.ts'
import { RestartNode } from '../../routing/routing.ts'
import { matchesCase } from '../runtime/compare.ts'
import { Decline } from '../runtime/decline.ts'
import { exceptionOf, RubyException } from '../runtime/exception.ts'
import { asModule } from '../runtime/expect.ts'
import { type Frame, NO_JUMP, RETRY, type Run } from '../runtime/frame.ts'
import type { World } from '../runtime/world.ts'
import type { Node, NodeOf } from '../syntax/tree.ts'
import { compileStore } from './assignments.ts'
import { type Compiler, IGNORED, KEPT, type Use } from './compiler.ts'
import { Jump } from './control.ts'
import { compileList } from './literals.ts'

const STANDARD_ERROR: Node = { kind: 'constant', line: 0, owner: { kind: 'root' }, name: 'StandardError' }

export function compileRescue(node: NodeOf<'rescue'>, use: Use, compiler: Compiler): Run {
  const body = compiler.compile(node.body, use)
  const otherwise = node.otherwise && compiler.compile(node.otherwise, use)
  const clauses = node.clauses.map(({ classes, variable, body: handler }) => ({
    classes: compileList(classes.length > 0 ? classes : [STANDARD_ERROR], compiler),
    store: variable && compileStore(variable, compiler),
    handle: compiler.compile(handler, use),
  }))
  /** Undefined after a `retry`. */
  const recover = (frame: Frame, thrown: unknown): Value | undefined => {
    const { world } = frame
    const exception = exceptionOf(world, thrown)
    const clause = clauses.find(({ classes }) =>
      classes.run(frame).some((rescued) => matchesCase(frame, asModule(rescued), exception)),
    )
    if (!clause) throw thrown
    return whileHandling(world, exception, () => {
      try {
        clause.store?.(frame, exception)
        return clause.handle.run(frame)
      } catch (next) {
        if (next instanceof Jump && next.kind === RETRY && next.target === frame) return undefined
        if (next instanceof RubyException && next !== exception) next.cause ??= exception
        throw next
      }
    })
  }
  return {
    run(frame) {
      for (; ; frame.world.step()) {
        let value: Value
        try {
          value = body.run(frame)
        } catch (thrown) {
          const recovered = recover(frame, thrown)
          if (recovered === undefined) continue
          return recovered
        }
        return otherwise && frame.jump === NO_JUMP ? otherwise.run(frame) : value
      }
    },
  }
}

/** Sets `$!` for a while. */
function whileHandling<Result>(world: World, exception: RubyException | undefined, run: () => Result): Result {
  const outer = world.exception
  world.exception = exception ?? outer
  try {
    return run()
  } finally {
    world.exception = outer
  }
}

export function compileEnsure(node: NodeOf<'ensure'>, use: Use, compiler: Compiler): Run {
  // The cleanup may change a string that the body gives.
  const body = compiler.compile(node.body, use & IGNORED ? use : use | KEPT)
  const cleanup = compiler.compile(node.cleanup, IGNORED)
  return {
    run(frame) {
      let value: Value
      try {
        value = body.run(frame)
      } catch (thrown) {
        if (thrown instanceof RubyException) thrown.position ??= frame.world.position
        if (thrown instanceof Decline || thrown instanceof RestartNode) throw thrown
        const isRescuable = thrown instanceof RubyException || rubyClassOf(thrown) !== undefined
        whileHandling(frame.world, isRescuable ? exceptionOf(frame.world, thrown) : undefined, () => cleanup.run(frame))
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
