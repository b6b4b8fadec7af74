import { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { DeclaredParameter } from '../compile/declared-parameter.ts'
import type { Scope } from '../scope.ts'

/** Evaluates defaults from left to right, and stops one from reading a parameter that has no value yet. */
export class PendingParameters {
  private current: DeclaredParameter | undefined = undefined

  constructor(
    private readonly callee: string | object,
    private readonly parameters: readonly DeclaredParameter[],
  ) {}

  /** Sets the parameter's slot, and returns the value. */
  evaluateDefault(parameter: DeclaredParameter, scope: Scope): Value {
    let value = parameter.constantDefault
    if (value === undefined) {
      const { body } = scope
      const { match } = body
      this.current = parameter
      scope.pending = this
      value = parameter.runDefault(scope)
      scope.pending = undefined
      body.match = match
    }
    scope.values[parameter.slot] = value
    return value
  }

  /** Told of each name that the scope lacks. */
  refuse(name: string): void {
    const wanted = this.parameters.find((parameter) => parameter.name === name)
    const { current, callee } = this
    if (!wanted || !current) return
    if (wanted.slot < current.slot) {
      throw new PuppetError('MISSING_PARAMETER', `${callee}: expects a value for parameter $${name}`)
    }
    const message = `${callee}: default expression for $${current.name} tries to illegally access not yet evaluated $${name}`
    throw new PuppetError('UNKNOWN_VARIABLE', message, {
      related: [{ label: 'in this default', place: current.place }],
    })
  }
}
