import type { Source } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { type PHash, stringify, type Value } from '@pupcat/types'
import { DeclaredParameter, reservedAmong } from '../compile/declared-parameter.ts'
import { Output } from '../compile/render.ts'
import { type Code, runStatements, Unit } from '../compile/unit.ts'
import { NextSignal, ReturnSignal } from '../control.ts'
import { checkNamedArguments } from '../declare/check-parameters.ts'
import { PendingParameters } from '../declare/pending-parameters.ts'
import { checkAssignable, Scope } from '../scope.ts'
import { Warnings } from './manifest.ts'

export class EppTemplate {
  private readonly unit: Unit
  private readonly parameters: readonly DeclaredParameter[] | undefined
  private readonly code: readonly Code[]
  private readonly warnings: Warnings

  constructor(source: Source, template: Ast.EppTemplate) {
    this.unit = new Unit({ source, moduleName: '' }, undefined)
    this.parameters = template.parameters?.map((parameter) => new DeclaredParameter(parameter, this.unit, ''))
    reservedAmong(this.parameters ?? [])?.refuseName()
    this.code = this.unit.compileAll(template.body)
    this.warnings = new Warnings(source, template.warnings)
  }

  /** It sees the variables of `outer`, and its arguments. */
  render(outer: Scope, args: PHash | undefined): Value {
    const { body, compilation } = outer
    this.warnings.report(compilation)
    const scope = new Scope(compilation, body, this.unit.variables, outer)
    const output = new Output(compilation.options.limits)
    scope.output = output
    const { current, match } = body
    body.current = scope
    if (outer === body.base && current !== outer) body.match = null
    try {
      if (this.parameters) bind(scope, this.parameters, args)
      else if (args) scope.extra = variablesOf(args)
      runStatements(this.code, scope)
      return output.result()
    } catch (thrown) {
      if (thrown instanceof ReturnSignal) return thrown.value
      if (thrown instanceof NextSignal && (this.parameters || !args)) return thrown.value
      throw thrown
    } finally {
      body.current = current
      body.match = match
    }
  }
}

function variablesOf(args: PHash): Map<string, Value> {
  const variables = new Map<string, Value>()
  args.forEach((value, key) => {
    const name = stringify(key)
    checkAssignable(name, undefined)
    variables.set(name, value)
  })
  return variables
}

function bind(scope: Scope, parameters: readonly DeclaredParameter[], args: PHash | undefined): void {
  const { values } = scope
  scope.parameterSlots = parameters.length
  let used = 0
  for (const { name, slot, hasDefault } of parameters) {
    const value = args?.get(name)
    if (value !== undefined) used++
    if (value !== null || !hasDefault) values[slot] = value
  }
  const pending = new PendingParameters('lambda', parameters)
  for (const parameter of parameters) {
    if (values[parameter.slot] === undefined && parameter.hasDefault) pending.evaluateDefault(parameter, scope)
  }
  const unknown: string[] = []
  if (args && used < args.size) {
    args.forEach((value, name) => {
      if (value !== null && !parameters.some((parameter) => parameter.name === name)) unknown.push(stringify(name))
    })
  }
  checkNamedArguments('lambda', parameters, scope, values, unknown)
}
