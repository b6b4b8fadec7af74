import { legacyText, toParameterValue } from '@pupcat/catalog'
import { labelOf, PHash, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, type PuppetFunction } from '../builtin.ts'

type Arity = { readonly exactly: number } | { readonly atLeast: number }

/**
 * A function that Puppet still writes in its old API. These check only how many arguments they get, ignore a block,
 * see undef as the empty string, and see regexps, versions, binaries and times as their text.
 */
export function legacyFunction(
  name: string,
  arity: Arity,
  body: (args: Value[], scope: Scope) => Value,
): PuppetFunction {
  return (args, _block, scope) => {
    if ('exactly' in arity ? args.length !== arity.exactly : args.length < arity.atLeast) {
      const wanted = 'exactly' in arity ? arity.exactly : `minimum ${arity.atLeast}`
      throw badArguments(`${name}(): Wrong number of arguments given (${args.length} for ${wanted})`)
    }
    return body(
      args.map((arg) => legacyValue(arg) ?? ''),
      scope,
    )
  }
}

export function stringArgument(functionName: string, value: Value | undefined = null): string {
  if (typeof value === 'string') return value
  throw badArguments(`${functionName}(): expects a String value, got ${labelOf(value)}`)
}

function legacyValue(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(legacyValue)
  if (value instanceof PHash) return value.mapObjects(legacyValue)
  return legacyText(value) ?? toParameterValue(value)
}
