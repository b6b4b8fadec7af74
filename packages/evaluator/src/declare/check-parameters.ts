import { didYouMean, type ErrorCode, PuppetError, type RelatedPlace } from '@pupcat/diagnostics'
import { describeParameters, isDeferred, mismatchLines, type Value } from '@pupcat/types'
import type { DeclaredParameter } from '../compile/declared-parameter.ts'
import type { Scope } from '../scope.ts'

/** More places for the error about a parameter, such as the data file that its value came from. */
export type OriginFinder = (parameter: DeclaredParameter) => RelatedPlace[]

/**
 * Checks a class's, define's or template's arguments, and reports all that are wrong at once.
 * `values` is indexed by the parameters' slots.
 */
export function checkNamedArguments(
  subject: string | object,
  parameters: readonly DeclaredParameter[],
  scope: Scope,
  values: readonly (Value | undefined)[],
  unknown: readonly string[],
  originOf?: OriginFinder,
): void {
  let wrong: DeclaredParameter[] | undefined
  for (const parameter of parameters) {
    const value = values[parameter.slot]
    if (value !== undefined && (parameter.accepts(value, scope) || isUncheckedDeferred(value, scope))) continue
    wrong ??= []
    wrong.push(parameter)
  }
  if (!wrong && unknown.length === 0) return

  const problems = unknown.map((name) => `has no parameter named '${name}'`)
  const related: RelatedPlace[] = []
  let code: ErrorCode | undefined = unknown.length > 0 ? 'UNKNOWN_PARAMETER' : undefined
  for (const parameter of wrong ?? []) {
    const value = values[parameter.slot]
    const type = parameter.type(scope)
    const isMissing = value === undefined || !type
    code ??= isMissing ? 'MISSING_PARAMETER' : 'TYPE_MISMATCH'
    if (isMissing) problems.push(`expects a value for parameter '${parameter.name}'`)
    else problems.push(...mismatchLines(`parameter '${parameter.name}'`, type, value))
    related.push(...((!isMissing && originOf?.(parameter)) || []))
    related.push({ label: `$${parameter.name} is declared here`, place: parameter.place })
  }
  const names = parameters.map(({ name }) => name)
  const hint = unknown.flatMap((name) => didYouMean(name, names) ?? []).join(' ') || undefined
  const message = describeParameters(String(subject), problems)
  throw new PuppetError(code ?? 'TYPE_MISMATCH', message, { related, hint })
}

/** The agent computes a Deferred value, so it passes for any type, once its function is known to exist. */
function isUncheckedDeferred(value: Value, scope: Scope): boolean {
  if (!isDeferred(value)) return false
  const name = value.callMethod('name', [])
  if (typeof name === 'string') scope.compilation.functions.get(name, undefined, undefined)
  return true
}
