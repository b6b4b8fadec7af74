import type { Place } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { flatten } from './reference.ts'

/** A class, define or node statement, or the site manifest: the code that a value was written in. */
export interface CodeSource {
  /** Empty for the site manifest. */
  readonly name: string
}

/** How a parameter got its value. */
export type ParameterOrigin =
  | 'declaration'
  | 'resource default'
  | 'parameter default'
  | 'hiera'
  | 'override'
  | 'collector'
  | 'arrow'
  | 'function'
  | 'container'
  | 'title'

/** One attribute's value. It never changes, so resources, and nodes, share those whose value is no collection. */
export class Parameter {
  /** With no `source`, it counts as written where its resource was. `appends` is `+>`. `replaced` is what an override displaced. */
  constructor(
    readonly name: string,
    readonly value: Value,
    readonly origin: ParameterOrigin,
    readonly source: CodeSource | undefined,
    readonly place: Place | undefined,
    readonly appends: boolean = false,
    readonly replaced: Parameter | undefined = undefined,
  ) {}

  withValue(value: Value): Parameter {
    return new Parameter(this.name, value, this.origin, this.source, this.place, this.appends, this.replaced)
  }

  /** This override, once it has taken the place of `current`. */
  replacing(current: Parameter): Parameter {
    const value = this.appends ? flatten([current.value, this.value]) : this.value
    return new Parameter(this.name, value, this.origin, this.source, this.place, this.appends, current)
  }
}

export function findParameter(parameters: readonly Parameter[], name: string): Parameter | undefined {
  for (const parameter of parameters) if (parameter.name === name) return parameter
  return undefined
}

export function isRelationship(name: string): boolean {
  return name === 'require' || name === 'before' || name === 'notify' || name === 'subscribe'
}
