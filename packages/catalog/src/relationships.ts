import { didYouMean, type Place, PuppetError } from '@pupcat/diagnostics'
import { ClassType, ResourceType, rubyToString, type Value } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { Collector } from './collectors/collector.ts'
import { findParameter, isRelationship, Parameter } from './parameter.ts'
import { parseReference, Reference, toReference } from './reference.ts'
import type { Resource } from './resource.ts'
import { Trait } from './traits.ts'

export type ArrowOperand = Reference | Collector

export interface ArrowEdge {
  readonly source: Resource
  readonly target: Resource
  readonly attribute: 'before' | 'notify'
  readonly place: Place
}

/** One arrow between two operands. It takes effect once every resource is known. */
export class PendingArrow {
  constructor(
    private readonly source: ArrowOperand,
    private readonly target: ArrowOperand,
    private readonly attribute: 'before' | 'notify',
    private readonly place: Place,
  ) {}

  apply(catalog: Catalog): void {
    const targets = members(this.target)
    const [firstTarget] = targets
    if (!firstTarget) return
    for (const source of sources(this.source)) {
      const resource = catalog.resolve(source)
      if (!resource) throw missing(catalog, source, `for relationship on '${firstTarget}'`, this.place)
      if (this.target instanceof Reference && !catalog.resolve(this.target)) {
        throw missing(catalog, this.target, `for relationship from '${source}'`, this.place)
      }
      const list = this.listOn(resource)
      for (const target of targets) list.push(target)
    }
  }

  edges(catalog: Catalog): ArrowEdge[] {
    const resolved = (references: Reference[]): Resource[] => references.flatMap((one) => catalog.resolve(one) ?? [])
    const { attribute, place } = this
    const targets = resolved(members(this.target))
    return resolved(sources(this.source)).flatMap((source) =>
      targets.map((target) => ({ source, target, attribute, place })),
    )
  }

  /** An array that is there already grows in place, so resources declared with one body all see it, as in Puppet. */
  private listOn(resource: Resource): Value[] {
    const current = findParameter(resource.parameters, this.attribute)
    const value = current?.value ?? null
    if (Array.isArray(value)) return value
    const list = value === null ? [] : [value]
    resource.set(current?.withValue(list) ?? new Parameter(this.attribute, list, 'arrow', undefined, this.place))
    return list
  }
}

function members(operand: ArrowOperand): Reference[] {
  if (!(operand instanceof Collector)) return [operand]
  const references: Reference[] = []
  for (const resource of operand.collected) references.push(resource.reference)
  return references
}

/** A chain goes on past a collector that found nothing. */
function sources(operand: ArrowOperand): Reference[] {
  if (!(operand instanceof Collector) || operand.collected.size > 0 || !operand.standIn) return members(operand)
  return operand.standIn.flatMap((value) => {
    if (value instanceof Collector) return sources(value)
    return value instanceof ResourceType || value instanceof ClassType ? [toReference(value)] : []
  })
}

/** Fails when `require`, `before`, `notify` or `subscribe` names a resource that the catalog lacks. */
export function checkRelationshipTargets(catalog: Catalog, resource: Resource): void {
  if (!resource.has(Trait.relationship)) return
  for (const parameter of resource.parameters) {
    if (!isRelationship(parameter.name)) continue
    checkTarget(catalog, parameter.value, parameter.name, parameter.place ?? resource.place)
  }
}

function checkTarget(catalog: Catalog, target: Value, attribute: string, place: Place | undefined): void {
  if (target === null) return
  if (Array.isArray(target)) {
    for (const item of target) checkTarget(catalog, item, attribute, place)
    return
  }
  const reference = target instanceof Reference ? target : parseReference(rubyToString(target))
  if (!reference) {
    const message = `No title provided and ${JSON.stringify(rubyToString(target))} is not a valid resource reference`
    throw new PuppetError('BAD_RESOURCE', message, { place })
  }
  if (!catalog.resolve(reference))
    throw missing(
      catalog,
      reference,
      `in parameter '${attribute}'`,
      place,
      typeof target === 'string' ? target : undefined,
    )
}

function missing(
  catalog: Catalog,
  reference: Reference,
  role: string,
  place: Place | undefined,
  written: string = reference.toString(),
): PuppetError {
  const known = catalog.ofType(reference.resourceType).map((resource) => resource.ref)
  return new PuppetError('UNKNOWN_RESOURCE', `Could not find resource '${written}' ${role}`, {
    place,
    hint: didYouMean(reference.toString(), known),
  })
}
