import { PuppetError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import { RubyVisibleError } from '../error-classes.ts'
import type { RubyScope } from '../host.ts'

/** Methods of Scope that give another scope, or nil. */
export const RELATED_SCOPES: readonly (readonly [name: string, find: (scope: RubyScope) => RubyScope | undefined])[] = [
  ['parent', ({ body }) => body.caller?.current],
  ['inherited_scope', ({ body }) => body.inherited?.current],
  ['enclosing_scope', ({ body }) => body.caller?.global.current],
  ['find_global_scope', ({ body }) => body.global.current],
]

/** `Scope#to_hash`. As in Puppet, `includesUndef` holds only for the variables of the scope's own body. */
export function someVariablesOf(scope: RubyScope, isRecursive: boolean, includesUndef: boolean): PHash {
  const own = isRecursive && !includesUndef ? [] : localNames(scope)
  const variables = new PHash()
  for (const name of isRecursive ? scope.variableNames() : own) {
    const value = scope.variable(name) ?? null
    if (value !== null || (includesUndef && own.includes(name))) variables.set(name, value)
  }
  return variables
}

/** Those of the body and of the lambdas that are running in it. */
function localNames(scope: RubyScope | undefined): string[] {
  return scope ? [...localNames(scope.outer), ...scope.ownNames()] : []
}

/** What Ruby gets for a variable that is not set: nil and a warning, or an ArgumentError. */
export function undefinedVariable(scope: RubyScope, name: string): Value {
  try {
    return scope.strictVariable(name)
  } catch (error) {
    if (!(error instanceof PuppetError) || error.code !== 'UNKNOWN_VARIABLE') throw error
    const message = undefinedMessage(scope, name)
    throw new RubyVisibleError(new PuppetError(error.code, message.replace(/; $/, ''), error), 'ArgumentError', message)
  }
}

function undefinedMessage({ compilation }: RubyScope, name: string): string {
  const className = /^(?:::)?(.+)::/.exec(name)?.[1]
  if (className === undefined) return `Undefined variable '${name}'; `
  const bareName = name.replace(/^::/, '')
  if (compilation.classScope(className)) return `Undefined variable '::${bareName}'; `
  const reason = compilation.definition('class', className) ? 'has not been evaluated' : 'could not be found'
  return `Undefined variable '${bareName}'; class ${className} ${reason}`
}
