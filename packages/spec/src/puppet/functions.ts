import type { Evaluated } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { builtinFunctionNames, type Scope } from '@pupcat/evaluator'
import { type Block, deepCopy, type PHash, type Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import { fine, mockInPlay, refusal, refusalOfCall, valueOfBlock } from './errors.ts'
import type { Scene } from './scene.ts'
import type { CallBack } from './stub-calls.ts'

export interface FunctionCall {
  /** The example's calls so far that changed the catalog or wrote a file. */
  readonly earlier: Value[]
  readonly call: Value
  /** Those that the spec has set in its scope, or mocked there. */
  readonly variables: PHash
}

/**
 * Answers null if there is no such function once `code` has run. Otherwise it gives a list, which holds the function's
 * file if that is Ruby and no stub replaces it.
 */
export function findFunction(scene: Scene, code: string, name: string): Value[] {
  const { problem, value } = scene.compile(code, { ask: (scope) => scope.hasFunction(name) })
  if (problem) return refusal(problem)
  if (!value.value) return fine(null)
  const isOwn = !scene.stubs.has(name) && !builtinFunctionNames().includes(name)
  const file = isOwn ? scene.environment.compiler.layout.findFunction(name, undefined) : undefined
  return fine(file && file.kind !== 'puppet' ? [file.path] : [])
}

/** A list that holds the variable's value, or is empty if it is not defined. */
export function variableIn(scope: Scope, name: string): Value[] {
  const value = scope.variable(name)
  return value === undefined ? [] : [value]
}

/** Answers with `variableIn` the top scope. */
export function readVariable(scene: Scene, code: string, earlier: Value[], name: string, callBack: CallBack): Value[] {
  const ask = (scope: Scope): Value => {
    for (const one of earlier) makeCall(one, scope, callBack)
    return variableIn(scope, name)
  }
  const { problem, value } = scene.compile(code, { ask })
  return problem ? refusal(problem) : fine(value.value)
}

/**
 * Compiles `code`, and then makes the `earlier` calls and `call` in its top scope, as rspec-puppet does once the catalog
 * is finished. Answers with the result, and whether the call changed the catalog or wrote a file.
 */
export function callFunction(
  scene: Scene,
  code: string,
  { earlier, call, variables }: FunctionCall,
  callBack: CallBack,
): { answer: Value[]; compiled: Evaluated | undefined } {
  let thrown: PuppetError | undefined
  const ask = (scope: Scope): Value => {
    thrown = undefined
    for (const one of earlier) makeCall(one, scope, callBack)
    if (call === null) return null
    const { catalog, files } = scope.compilation
    const state = (): string => `${catalog.declared.length} ${files.memory.bytesWritten}`
    const before = state()
    try {
      return [makeCall(call, scope, callBack), state() !== before]
    } catch (error) {
      if (error instanceof PuppetError) thrown = error
      throw error
    }
  }
  const outcome = scene.withVariables(variables).compile(code, { ask })
  if (outcome.mockInPlay !== undefined) return { answer: mockInPlay(outcome.mockInPlay), compiled: undefined }
  if (outcome.problem) return { answer: thrown ? refusalOfCall(thrown) : refusal(outcome.problem), compiled: undefined }
  return { answer: fine(outcome.value.value), compiled: outcome.value }
}

export function makeCall(call: Value, scope: Scope, callBack: CallBack): Value {
  const [name, args, lambda] = listOf(call)
  return scope.callFunction(textOf(name), listOf(args).map(deepCopy), blockOf(listOf(lambda), callBack))
}

function blockOf([key, ...shape]: Value[], callBack: CallBack): Block | undefined {
  return key === undefined ? undefined : { ...blockShape(shape), call: (args) => valueOfBlock(callBack(key, args)) }
}

/** Reads what `Pupcat::Lambda.describe` gives after the block's handle. */
export function blockShape([count, required, takesRest]: Value[]): Omit<Block, 'call'> {
  return {
    parameterCount: Number(count),
    minArguments: Number(required),
    maxArguments: takesRest ? Infinity : Number(count),
  }
}
