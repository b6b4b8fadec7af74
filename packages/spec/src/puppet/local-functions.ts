import { PuppetError } from '@pupcat/diagnostics'
import { type Dispatcher, dispatcherOf } from '@pupcat/ruby'
import type { Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import { fine, refusalOfCall } from './errors.ts'
import { blockShape } from './functions.ts'
import type { Scene } from './scene.ts'

// What a function that runs in the specs' own Ruby asks: see lib/puppet/local_function.rb.

/** Answers with the index of the first `dispatch` that takes the arguments. */
export function chooseDispatch(scene: Scene, [declared, args, shape]: Value[]): Value[] {
  const block = Array.isArray(shape) ? { ...blockShape(shape), call: (): Value => null } : undefined
  return checking(scene, declared, (dispatcher) => dispatcher.choose(listOf(args), block))
}

export function checkResult(scene: Scene, [declared, index, result = null]: Value[]): Value[] {
  return checking(scene, declared, (dispatcher) => dispatcher.finish(Number(index), result))
}

/** Answers with its name, its module path, and each module's name and folder. */
export function describeEnvironment({ environment: { compiler } }: Scene): Value[] {
  const { layout } = compiler
  return fine([layout.name, [...layout.modulePath], layout.modules().map(({ name, directory }) => [name, directory])])
}

function checking(scene: Scene, declared: Value | undefined, check: (dispatcher: Dispatcher) => Value): Value[] {
  const [name, signatures, localTypes] = listOf(declared)
  const { evaluator } = scene.environment.compiler
  try {
    return fine(check(dispatcherOf(textOf(name), signatures, localTypes, (text) => evaluator.resolveType(text))))
  } catch (error) {
    if (error instanceof PuppetError) return refusalOfCall(error)
    throw error
  }
}
