import { PHash, type Value } from '@pupcat/types'
import { raise } from '../runtime/exception.ts'
import type { Frame } from '../runtime/frame.ts'
import { symbol } from '../runtime/objects.ts'
import type { Arity, Proc } from '../runtime/proc.ts'
import { share } from '../runtime/string-cell.ts'
import { inspect } from '../runtime/text.ts'
import type { Parameters } from '../syntax/tree.ts'
import { type Compiler, HELD } from './compiler.ts'

/** Methods and lambdas are strict. Other blocks take an array apart, and make do with any number of arguments. */
export type Binder = (frame: Frame, args: Value[], block: Proc | undefined, isStrict: boolean) => void

export function compileParameters(parameters: Parameters, arity: Arity, compiler: Compiler): Binder {
  const { required, rest, trailing = [], block: blockSlot } = parameters
  const optional = (parameters.optional ?? []).map(({ slot, fallback }) => ({
    slot,
    fallback: compiler.compile(fallback, HELD),
  }))
  const bindKeywords = compileKeywords(parameters, compiler)
  const positional = arity.required + arity.optional
  const spreads = parameters.spreads || positional > 1 || (positional === 1 && arity.hasRest)
  return (frame, given, block, isStrict) => {
    const { world, locals } = frame
    const keywords = bindKeywords && given.at(-1) === world.keywords ? world.keywords : undefined
    world.keywords = undefined
    let args = keywords ? given.slice(0, -1) : given
    if (isStrict) checkArgumentCount(args.length, arity)
    else if (spreads && args.length === 1 && Array.isArray(args[0])) args = args[0]
    let next = 0
    for (const slot of required) locals[slot] = args[next++] ?? null
    const end = args.length - trailing.length
    for (const { slot, fallback } of optional) locals[slot] = next < end ? (args[next++] ?? null) : fallback.run(frame)
    if (rest !== undefined) {
      locals[rest] = args.slice(next, Math.max(next, end)).map(share)
      next = Math.max(next, end)
    }
    for (const slot of trailing) locals[slot] = args[next++] ?? null
    if (blockSlot !== undefined) locals[blockSlot] = block ?? null
    bindKeywords?.(frame, keywords?.clone() ?? new PHash())
  }
}

function checkArgumentCount(count: number, { required, optional, hasRest }: Arity): void {
  if (count >= required && (hasRest || count <= required + optional)) return
  const expected = hasRest ? `${required}+` : optional > 0 ? `${required}..${required + optional}` : required
  raise('ArgumentError', `wrong number of arguments (given ${count}, expected ${expected})`)
}

function compileKeywords(
  { keywords = [], keywordRest }: Parameters,
  compiler: Compiler,
): ((frame: Frame, given: PHash) => void) | undefined {
  if (keywords.length === 0 && keywordRest === undefined) return undefined
  const declared = keywords.map(({ name, slot, fallback }) => ({
    key: symbol(name),
    slot,
    fallback: fallback && compiler.compile(fallback, HELD),
  }))
  return (frame, given) => {
    const missing = declared.filter(({ key, fallback }) => !fallback && !given.has(key)).map(({ key }) => key)
    if (missing.length > 0) refuseKeywords(frame, 'missing', missing)
    for (const { key, slot, fallback } of declared) {
      const value = given.get(key)
      given.delete(key)
      frame.locals[slot] = value === undefined ? (fallback?.run(frame) ?? null) : value
    }
    if (keywordRest !== undefined) frame.locals[keywordRest] = given
    else if (given.size > 0) refuseKeywords(frame, 'unknown', given.keys())
  }
}

function refuseKeywords(frame: Frame, why: string, keys: Value[]): never {
  return raise('ArgumentError', `${why} keyword${keys.length > 1 ? 's' : ''}: ${inspect(frame, keys).slice(1, -1)}`)
}
