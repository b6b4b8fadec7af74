import type { Parameter } from '@pupcat/catalog'
import type { Value } from '@pupcat/types'
import type { DeclaredParameter } from '../compile/declared-parameter.ts'
import type { Scope } from '../scope.ts'

/**
 * The literal defaults of a class or define that are known to fit their types, by the parameters' positions.
 * Most parameters end up with one, and binding them from these lists touches nothing else.
 */
export class ConstantDefaults {
  readonly values: (Value | undefined)[]
  /** As the resource holds them. Undef is not held. */
  readonly stored: (Parameter | undefined)[]
  /** The union of the `Trait` bits of `stored`. */
  traits = 0

  constructor(parameters: readonly DeclaredParameter[], scope: Scope) {
    this.values = new Array(parameters.length).fill(undefined)
    this.stored = new Array(parameters.length).fill(undefined)
    for (const [index, parameter] of parameters.entries()) this.learn(index, parameter, scope)
  }

  private learn(index: number, parameter: DeclaredParameter, scope: Scope): void {
    const value = parameter.constantDefault
    if (value === undefined || !parameter.hasFixedType || !parameter.accepts(value, scope)) return
    this.values[index] = value
    if (value === null) return
    const stored = parameter.stored(value, 'parameter default')
    this.stored[index] = stored
    this.traits |= scope.resource.resourceKind.traitsOf(stored.name)
  }
}
