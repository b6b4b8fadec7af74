import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Catalog } from './catalog.ts'
import { type CodeSource, findParameter, Parameter } from './parameter.ts'
import type { Reference } from './reference.ts'
import type { Resource } from './resource.ts'

/** `File['/a'] { mode => '0600' }`, or a collector's block. */
export interface Override {
  readonly parameters: readonly Parameter[]
  readonly source: CodeSource
  readonly place: Place
}

/** What overriding needs from the evaluator. */
export interface OverrideHost {
  /** Fails or warns, as the `strict` setting says. */
  strictly(error: PuppetError): void
  /** Whether the resource's class or define gives this parameter a default. */
  hasParameterDefault(resource: Resource, name: string): boolean
}

/** Applies overrides, and keeps those whose resource is not declared yet. */
export class Overrides {
  private readonly waiting = new Map<string, Override[]>()
  private readonly parents = new Map<CodeSource, CodeSource>()
  /** Once one of its collectors has overridden something, Puppet lets a class override anything. */
  private readonly unrestricted = new Set<CodeSource>()

  constructor(
    private readonly catalog: Catalog,
    private readonly host: OverrideHost,
  ) {}

  noteInheritance(child: CodeSource, parent: CodeSource): void {
    this.parents.set(child, parent)
  }

  allowAll(source: CodeSource): void {
    this.unrestricted.add(source)
  }

  add(target: Reference, override: Override): void {
    const resource = this.catalog.resolve(target)
    if (resource) this.apply(resource, override)
    else this.waiting.set(target.toString(), [...(this.waiting.get(target.toString()) ?? []), override])
  }

  applyWaiting(resource: Resource): void {
    if (this.waiting.size === 0) return
    for (const override of this.waiting.get(resource.ref) ?? []) this.apply(resource, override)
    this.waiting.delete(resource.ref)
  }

  failOnWaiting(): void {
    if (this.waiting.size === 0) return
    const [first] = this.waiting.values()
    const message = `Could not find resource(s) ${[...this.waiting.keys()].join(', ')} for overriding`
    throw new PuppetError('UNKNOWN_RESOURCE', message, { place: first?.[0]?.place })
  }

  apply(resource: Resource, override: Override): void {
    const { place } = override
    if (resource.source !== override.source && !this.inherits(override.source, resource.source)) {
      const hint = 'Override from a class that inherits from the declaring one, or with a collector.'
      throw new PuppetError('BAD_RESOURCE', 'Only subclasses can override parameters', { place, hint })
    }
    if (resource.evaluated) {
      const where = resource.place ? `, defined at ${resource.place},` : ''
      const message = `Attempt to override an already evaluated resource${where} with new values`
      const related = resource.place && [{ label: 'declared here', place: resource.place }]
      this.host.strictly(new PuppetError('BAD_RESOURCE', message, { place, related }))
      resource.changedLate = true
    }
    for (const parameter of override.parameters) this.replace(resource, parameter)
  }

  private replace(resource: Resource, parameter: Parameter): void {
    const { name } = parameter
    const current = findParameter(resource.parameters, name) ?? this.unstoredDefault(resource, name)
    if (!current) {
      resource.set(parameter)
      return
    }
    const isDefault = ({ value }: Parameter): boolean => !!resource.container?.hasDefault(resource.type, name, value)
    if (isDefault(parameter)) return
    const currentSource = current.source ?? resource.source
    const replacesOwnDefault = parameter.source === currentSource && isDefault(current)
    if (!replacesOwnDefault && !this.inherits(parameter.source, currentSource)) {
      const by = currentSource?.name ? ` by ${currentSource.name}` : ''
      const message = `Parameter '${name}' is already set on ${resource.ref}${by}${current.place ? ` at ${current.place}` : ''}`
      throw new PuppetError('REASSIGNMENT', `${message}; cannot redefine`, {
        place: parameter.place,
        related: current.place && [{ label: 'first set here', place: current.place }],
      })
    }
    resource.set(parameter.replacing(current))
  }

  /** Defaults that are undef are not stored on a resource, yet they count as set. */
  private unstoredDefault(resource: Resource, name: string): Parameter | undefined {
    if (!resource.evaluated || !this.host.hasParameterDefault(resource, name)) return undefined
    return new Parameter(name, null, 'parameter default', undefined, undefined)
  }

  private inherits(child: CodeSource | undefined, ancestor: CodeSource | undefined): boolean {
    if (child === undefined) return false
    if (this.unrestricted.has(child)) return true
    const parent = this.parents.get(child)
    return parent !== undefined && (parent === ancestor || this.inherits(parent, ancestor))
  }
}
