import { Sensitive, type Value } from '@pupcat/types'
import { isRelationship, Parameter } from './parameter.ts'
import { flatten, Reference } from './reference.ts'
import type { Resource } from './resource.ts'

/**
 * The parameters that a catalog shows: none that is undef, `name` under its namevar's name,
 * the parts of a composite title, and no namevar that only repeats the title.
 */
export function outputParameters(resource: Resource): readonly Parameter[] {
  const { namevar } = resource.resourceKind
  if (!resource.titleParts && areAllShown(resource.parameters, namevar)) return resource.parameters
  const shown: Parameter[] = []
  let named: Parameter | undefined
  resource.titleParts?.forEach((value, name) => {
    if ((resource.get(name) ?? null) !== null) return
    const part = new Parameter(name, value, 'title', undefined, resource.place)
    if (name === namevar) named = part
    else shown.push(part)
  })
  for (const parameter of resource.parameters) {
    if (unwrapped(parameter.value) === null) continue
    if (parameter.name !== namevar && parameter.name !== 'name') shown.push(parameter)
    else if (parameter.name === 'name' || named?.name !== 'name') named = parameter
  }
  // The built-in `main` resources have a symbol for a title in Puppet, which no name equals.
  if (named && (unwrapped(named.value) !== resource.titleValue || resource.container === undefined)) {
    const { value, origin, source, place } = named
    shown.unshift(named.name === namevar ? named : new Parameter(namevar, value, origin, source, place))
  }
  return shown
}

function areAllShown(parameters: readonly Parameter[], namevar: string): boolean {
  for (const { name, value } of parameters)
    if (name === namevar || name === 'name' || (typeof value === 'object' && unwrapped(value) === null)) return false
  return true
}

/** Arrays of references are flat in a catalog. */
export function outputValue({ name, value }: Parameter): Value {
  if (!Array.isArray(value)) return value
  const isNested = value.some(Array.isArray)
  if (isRelationship(name) && (isNested || value.includes(null))) return flatten(value).filter((item) => item !== null)
  if (!isNested) return value
  const flat = flatten(value)
  return flat.some((item) => item instanceof Reference) ? flat : value
}

export function unwrapped(value: Value): Value {
  return value instanceof Sensitive ? value.value : value
}
