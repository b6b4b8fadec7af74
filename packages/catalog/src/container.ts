import { PuppetError } from '@pupcat/diagnostics'
import { rubyEquals, type Value } from '@pupcat/types'
import { type CodeSource, findParameter, type Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'

/**
 * One evaluation of a class, define or node body, as the resources declared in it see it.
 * Resource defaults are the one thing in Puppet with dynamic scope: they come down the chain of callers.
 */
export class Container {
  /** Set by Ruby that redefines a scope's `lookupdefaults`. It answers for this container and all its callers. */
  findDefaults: ((typeName: string) => readonly Parameter[]) | undefined = undefined
  private defaults: Map<string, Parameter[]> | undefined = undefined

  /** `caller` declared this one, or is the class that it inherits from. */
  constructor(
    readonly resource: Resource,
    readonly source: CodeSource,
    readonly caller: Container | undefined,
  ) {}

  addDefaults(typeName: string, parameters: readonly Parameter[]): void {
    this.defaults ??= new Map()
    const known = this.defaults.get(typeName) ?? []
    this.defaults.set(typeName, known)
    for (const parameter of parameters) {
      const first = findParameter(known, parameter.name)
      if (first) {
        const message = `Default already defined for ${typeName} { ${parameter.name} }; cannot redefine`
        const related = first.place && [{ label: 'first set here', place: first.place }]
        throw new PuppetError('REASSIGNMENT', message, { place: parameter.place, related })
      }
      known.push(parameter)
    }
  }

  ownDefaults(typeName: string): readonly Parameter[] {
    return this.defaults?.get(typeName) ?? []
  }

  /** Appends the defaults for attributes that `parameters` lacks. The nearest container wins. */
  fillDefaults(typeName: string, parameters: Parameter[]): void {
    for (let container: Container | undefined = this; container; container = container.caller) {
      const defaults = container.findDefaults ? container.findDefaults(typeName) : container.defaults?.get(typeName)
      if (!defaults) continue
      for (const parameter of defaults) if (!findParameter(parameters, parameter.name)) parameters.push(parameter)
      if (container.findDefaults) return
    }
  }

  /** Whether any default in reach, hidden ones included, gives this value. */
  hasDefault(typeName: string, name: string, value: Value): boolean {
    const found = findParameter(this.defaults?.get(typeName) ?? [], name)
    return (found !== undefined && rubyEquals(found.value, value)) || !!this.caller?.hasDefault(typeName, name, value)
  }
}
