import { PuppetError } from '@pupcat/diagnostics'
import { type Block, PHash, stringify, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'
import { fallbackOf } from './lookup.ts'

type Finish = (key: string, value: Value, scope: Scope) => Value

/** The functions of Hiera 3 differ only in their merge, and in what they do with the answer. */
function legacyLookup(name: string, merge: string, finish?: Finish): Overload[] {
  const run = (scope: Scope, key: string, value: Value | undefined, level: Value | undefined, block?: Block): Value => {
    scope.warnOnce(`deprecated ${name}`, `The function '${name}' is deprecated in favor of using 'lookup'.`)
    const legacyLevels =
      level === undefined || level === null ? [] : (Array.isArray(level) ? level : [level]).map(stringify)
    const request = { names: [key], merge, fallback: fallbackOf(key, value, block), legacyLevels }
    const answer = scope.compilation.hiera.answer(request, scope)
    return finish ? finish(key, answer, scope) : answer
  }
  return [
    on(['Tuple[String, Any, Any, 1, 3] $args'], ([args], _, scope) => {
      const [key, value, level] = Array.isArray(args) ? args : []
      return run(scope, String(key), value, level)
    }),
    on(['String $key', 'Any $default?', 'Any $override?'], ([key, value, level], _, scope) =>
      run(scope, key, value, level),
    ),
    on(['String $key', 'Any $override?', 'Callable[1, 1] &block'], ([key, level], block, scope) =>
      run(scope, key, undefined, level, block),
    ),
  ]
}

function includeAll(key: string, classes: Value, scope: Scope): Value {
  if (classes === null) throw new PuppetError('LOOKUP_NOT_FOUND', `Could not find data item ${key}`)
  const isEmpty =
    classes === '' || (Array.isArray(classes) ? classes.length === 0 : classes instanceof PHash && classes.size === 0)
  return isEmpty ? null : scope.callFunction('include', [classes])
}

export const LEGACY_FUNCTIONS: FunctionTable = defineFunctions({
  hiera: () => legacyLookup('hiera', 'first'),
  hiera_array: () => legacyLookup('hiera_array', 'unique'),
  hiera_hash: () => legacyLookup('hiera_hash', 'hash'),
  hiera_include: () => legacyLookup('hiera_include', 'unique', includeAll),
})
