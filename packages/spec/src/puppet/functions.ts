import type { Evaluated } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Scope } from '@pupcat/evaluator'
import { type Block, deepCopy, type Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import { fine, mockInPlay, refusal, refusalOfCall } from './errors.ts'
import { type CallBack, type Scene, valueOfBlock } from './scene.ts'
import { refuseTemporaryPaths } from './temporary.ts'

/** Answers whether there is such a function, once `code` has run. */
export function findFunction(scene: Scene, code: string, name: string): Value[] {
  const { problem, value } = scene.compile(code, { ask: (scope) => scope.hasFunction(name) })
  if (problem) return refusal(problem)
  return fine(value.value)
}

/**
 * Compiles `code`, and then makes the `earlier` calls and `call` in its top scope, as rspec-puppet does once the catalog
 * is finished. Answers with the result, and whether the call added to the catalog.
 */
export function callFunction(
  scene: Scene,
  code: string,
  { earlier, call }: { earlier: Value[]; call: Value },
  callBack: CallBack,
): { answer: Value[]; compiled: Evaluated | undefined } {
  for (const arg of listOf(listOf(call)[1])) if (typeof arg === 'string') refuseTemporaryPaths(arg)
  let thrown: PuppetError | undefined
  const ask = (scope: Scope): Value => {
    thrown = undefined
    for (const one of earlier) make(one, scope, callBack)
    if (call === null) return null
    const { declared } = scope.compilation.catalog
    const before = declared.length
    try {
      return [make(call, scope, callBack), declared.length !== before]
    } catch (error) {
      if (error instanceof PuppetError) thrown = error
      throw error
    }
  }
  const outcome = scene.compile(code, { ask })
  if (outcome.mockInPlay !== undefined) return { answer: mockInPlay(outcome.mockInPlay), compiled: undefined }
  if (outcome.problem) return { answer: thrown ? refusalOfCall(thrown) : refusal(outcome.problem), compiled: undefined }
  return { answer: fine(outcome.value.value), compiled: outcome.value }
}

function make(call: Value, scope: Scope, callBack: CallBack): Value {
  const [name, args, lambda] = listOf(call)
  return scope.callFunction(textOf(name), listOf(args).map(deepCopy), blockOf(listOf(lambda), scope, callBack))
}

function blockOf([key, count, required, takesRest]: Value[], scope: Scope, callBack: CallBack): Block | undefined {
  if (key === undefined) return undefined
  return {
    parameterCount: Number(count),
    minArguments: Number(required),
    maxArguments: takesRest ? Infinity : Number(count),
    call: (args) => {
      const answer = listOf(callBack(key, args))
      // This is how Ruby writes Puppet's `break()`.
      return !answer[0] && answer[1] === 'StopIteration' ? scope.callFunction('break', []) : valueOfBlock(answer)
    },
  }
}
