import { didYouMean, type ErrorCode, type RelatedPlace } from '@pupcat/diagnostics'
import {
  describeParameters,
  isDeferred,
  mismatchLines,
  type Need,
  type PType,
  stringify,
  typeMismatchLines,
  UnmetNeedError,
  type Value,
} from '@pupcat/types'
import type { DeclaredParameter } from '../compile/declared-parameter.ts'
import type { Scope } from '../scope.ts'

/** More places for the error about a parameter, such as the data file that its value came from. */
export type OriginFinder = (parameter: DeclaredParameter, scope: Scope) => RelatedPlace[]

/**
 * Checks a class's, define's or template's arguments, and reports all that are wrong at once.
 * `values` is indexed by the parameters' slots. Those that are not among `unchecked` are known to be right.
 */
export function checkNamedArguments(
  subject: string | object,
  parameters: readonly DeclaredParameter[],
  scope: Scope,
  values: readonly (Value | undefined)[],
  unknown: readonly string[],
  unchecked: readonly DeclaredParameter[] = parameters,
  originOf?: OriginFinder,
): void {
  let wrong: DeclaredParameter[] | undefined
  for (const parameter of unchecked) {
    const value = values[parameter.slot]
    if (value !== undefined && parameter.accepts(value, scope)) continue
    wrong ??= []
    wrong.push(parameter)
  }
  if (!wrong && unknown.length === 0) return

  const problems = unknown.map((name) => `has no parameter named '${name}'`)
  const related: RelatedPlace[] = []
  const needs: Need[] = []
  const isClass = originOf !== undefined && scope.resource.type === 'Class'
  let code: ErrorCode | undefined = unknown.length > 0 ? 'UNKNOWN_PARAMETER' : undefined
  for (const parameter of wrong ?? []) {
    const value = values[parameter.slot]
    const type = parameter.type(scope)
    const isMissing = value === undefined || !type
    const subject = `parameter '${parameter.name}'`
    const lines = isMissing ? [`expects a value for ${subject}`] : mismatchOf(subject, type, value, scope)
    // Puppet lets a value pass when it finds no words for the mismatch, as for a short `Array[Any, 2]`.
    if (lines.length === 0) continue
    code ??= isMissing ? 'MISSING_PARAMETER' : 'TYPE_MISMATCH'
    problems.push(...lines)
    needs.push({ key: isClass ? parameter.hieraKey : undefined, type, found: value })
    related.push(...((!isMissing && originOf?.(parameter, scope)) || []))
    related.push({ label: `$${parameter.name} is declared here`, place: parameter.place })
  }
  if (!code) return
  const names = parameters.map(({ name }) => name)
  const hint = unknown.flatMap((name) => didYouMean(name, names) ?? []).join(' ') || undefined
  const message = describeParameters(String(subject), problems)
  throw new UnmetNeedError(code, message, needs, { related, hint })
}

/** The agent computes a Deferred value, so only its function's return type, if it has one, can be checked. */
function mismatchOf(subject: string, type: PType, value: Value, scope: Scope): string[] {
  if (!isDeferred(value)) return mismatchLines(subject, type, value)
  const name = stringify(value.callMethod('name', []))
  const args = value.callMethod('arguments', [])
  const target = scope.compilation.functions.get(name, undefined, undefined)
  const returned = target.returnType?.(Array.isArray(args) ? args : [], scope)
  if (!returned || type.generalize().isAssignableFrom(returned.generalize())) return []
  return typeMismatchLines(subject, type, returned)
}
