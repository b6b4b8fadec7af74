import type { ResourceView } from '@pupcat/catalog'
import { flatten } from '@pupcat/catalog'
import { didYouMean, type PuppetError } from '@pupcat/diagnostics'
import { rubyToString, Sensitive, type Value } from '@pupcat/types'
import { attributeOf, isDeferredAttribute, isSecret, locationOf } from '../attributes.ts'
import { cite, problem } from '../problem.ts'
import type { ResourceIndex } from '../resource-index.ts'
import { type Constraint, constraintsOfResource } from './constraint.ts'

/** Values that mean the same to an agent, by type, property and value. */
const SYNONYMS = new Map([
  ['Package ensure installed', 'present'],
  ['Service ensure true', 'running'],
  ['Service ensure false', 'stopped'],
  ['Mount ensure present', 'defined'],
])
/** What a property is when no manifest sets it. */
const DEFAULTS = new Map([
  ['Package ensure', 'present'],
  ['Group ensure', 'present'],
])

/** Checks a catalog against its own `constraint` resources and against those of the configuration. */
export function checkConstraints(index: ResourceIndex, configured: readonly Constraint[]): PuppetError[] {
  const declared = index.ofType('Constraint').flatMap(constraintsOfResource)
  const missing = new Map<string, PuppetError>()
  const groups = new Map<string, PropertyConstraints>()
  for (const constraint of [...configured, ...declared]) {
    const { name, ref, property, weak, location } = constraint
    const resource = index.resolve(ref)
    if (!resource && !weak) {
      missing.set(name + ref, problem('CONSTRAINT', `${ref} is not in the catalog, but ${name} relies on it`, location))
    }
    if (!resource || property === undefined) continue
    const key = `${resource.ref} ${property}`
    const group = groups.get(key) ?? new PropertyConstraints(resource, property)
    groups.set(key, group)
    group.constraints.push(constraint)
  }
  return [...missing.values(), ...[...groups.values()].flatMap((group) => group.problems())]
}

/** All the constraints on one property of one resource. */
class PropertyConstraints {
  readonly constraints: Constraint[] = []

  constructor(
    private readonly resource: ResourceView,
    private readonly property: string,
  ) {}

  problems(): PuppetError[] {
    const { resource, property, constraints } = this
    const { info } = resource.resourceKind
    if (info && resource.resourceKind.lacksAttribute(property)) {
      const hint = didYouMean(property, info.attributes)
      return constraints.map(({ name, location }) =>
        problem('CONSTRAINT', `${resource.ref} has no property '${property}', which ${name} is about`, location, hint),
      )
    }
    // No change to the resource can settle a conflict, so it is all that is reported.
    const conflict = this.conflict()
    if (conflict.length > 0) {
      const lines = conflict.map((constraint) => `\n  ${this.describe(constraint)}`).join('')
      return [
        problem(
          'CONSTRAINT',
          `Conflicting constraints on '${property}' of ${resource.ref}:${lines}`,
          conflict.at(-1)?.location,
        ),
      ]
    }
    if (isDeferredAttribute(resource, property)) return []

    const value = attributeOf(resource, property) ?? DEFAULTS.get(`${resource.type} ${property}`) ?? null
    const state = value === null ? 'is not set' : `is ${this.show(flatten(value))}`
    return constraints
      .filter((constraint) => !flatten(value).every((item) => this.permits(constraint, item)))
      .map((constraint) =>
        problem(
          'CONSTRAINT',
          `'${property}' of ${resource.ref} ${state}, but ${this.describe(constraint)}`,
          locationOf(resource, property),
        ),
      )
  }

  /** Constraints that no value meets together, and of which none can be left out. Empty when there is no conflict. */
  private conflict(): Constraint[] {
    const isImpossible = (group: Constraint[]): boolean => {
      const candidates = group.find(({ allowed }) => allowed !== undefined)?.allowed
      return (
        candidates !== undefined &&
        !candidates.some((value) => group.every((constraint) => this.permits(constraint, value)))
      )
    }
    if (!isImpossible(this.constraints)) return []
    return this.constraints.reduce((group, spare) => {
      const smaller = group.filter((constraint) => constraint !== spare)
      return isImpossible(smaller) ? smaller : group
    }, this.constraints)
  }

  private permits({ allowed, forbidden }: Constraint, value: Value): boolean {
    const isSame = (other: Value): boolean => this.meaningOf(other) === this.meaningOf(value)
    return (allowed?.some(isSame) ?? true) && !forbidden.some(isSame)
  }

  /** Values compare as text, so that `true` in YAML is `'true'` in a manifest. */
  private meaningOf(value: Value): string | null {
    if (value === null) return null
    const text = rubyToString(value instanceof Sensitive ? value.value : value)
    return SYNONYMS.get(`${this.resource.type} ${this.property} ${text}`) ?? text
  }

  private describe({ name, allowed, forbidden, location }: Constraint): string {
    const demands = [
      ...(allowed ? [`allows only ${this.show(allowed)}`] : []),
      ...(forbidden.length > 0 ? [`forbids ${this.show(forbidden)}`] : []),
    ]
    return `${name}${cite(location)} ${demands.join(' and ')}`
  }

  private show(values: readonly Value[]): string {
    if (isSecret(this.resource, this.property)) return 'a Sensitive value'
    return values.map((value) => `'${rubyToString(value)}'`).join(', ') || 'no value'
  }
}
