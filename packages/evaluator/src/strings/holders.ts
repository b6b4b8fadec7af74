import { PHash, Sensitive, type Value } from '@pupcat/types'
import type { Body } from '../body.ts'
import { isReserved, type Scope } from '../scope.ts'
import { holds, type Origin, type Origins } from './origins.ts'

/** A variable, or a resource's parameter, that has some text in its value. */
export interface Holder {
  /** Undefined for a parameter. */
  readonly variable: { readonly owner: Scope; readonly leaf: string } | undefined
  readonly value: Value
  readonly origins: readonly Origin[]
  set(value: Value): void
}

/** Every holder of `text` that the rest of the compile could still see from `scope`, or that is in the catalog. */
export function holdersOf(text: string, scope: Scope, origins: Origins): Holder[] {
  const { compilation } = scope
  const holders: Holder[] = []
  const bodies = liveBodies(scope)
  for (const owner of new Set([...scopesFrom(scope), ...bodies.flatMap((body) => scopesFrom(body.current))])) {
    for (const leaf of owner.ownNames()) {
      // Facts are frozen, and to look at one would make the node depend on it.
      if (owner === scope.topScope && compilation.facts.has(leaf)) continue
      const value = owner.own(leaf) ?? null
      if (isReserved(leaf) || !holds(value, text)) continue
      const set = (changed: Value): void => owner.replaceOwn(leaf, changed)
      holders.push({ variable: { owner, leaf }, value, origins: origins.ofVariable(leaf, owner), set })
    }
  }
  for (const resource of compilation.catalog.resources()) {
    for (const parameter of resource.parameters) {
      const { value } = parameter
      if (parameter.origin === 'title' || !holds(value, text)) continue
      const body = bodies.find((candidate) => candidate.resource === resource)
      const set = (changed: Value): void => resource.set(parameter.withValue(changed))
      holders.push({ variable: undefined, value, origins: origins.ofParameter(resource, parameter, body), set })
    }
  }
  return holders
}

/** A collection is changed in place, since others may hold it too. */
export function withText(value: Value, before: string, after: string): Value {
  if (value === before) return after
  if (value instanceof Sensitive && holds(value, before)) return new Sensitive(withText(value.value, before, after))
  if (Array.isArray(value)) for (const [index, item] of value.entries()) value[index] = withText(item, before, after)
  if (value instanceof PHash) for (const [key, item] of value.entries()) value.set(key, withText(item, before, after))
  return value
}

/** The classes, and the bodies that led to `scope`. */
function liveBodies({ body, compilation }: Scope): Body[] {
  const bodies = compilation.classNames().flatMap((name) => compilation.definitions.classBody(name) ?? [])
  for (let caller: Body | undefined = body; caller; caller = caller.caller) bodies.push(caller)
  return bodies
}

function scopesFrom(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...scopesFrom(scope.outer)] : []
}
