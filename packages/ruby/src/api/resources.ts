import {
  type Container,
  flatten,
  isRelationship,
  type Parameter,
  type Resource,
  toParameterValue,
} from '@pupcat/catalog'
import { CatalogEntryType, PHash, type Value } from '@pupcat/types'
import type { RubyCompilation } from '../host.ts'

/** `Scope#lookupdefaults`: the defaults in reach, in the order in which the outermost container first set them. */
export function defaultsInReach(container: Container | undefined, type: string): readonly Parameter[] {
  return container?.findDefaults?.(type) ?? ordinaryDefaults(container, type)
}

/** `defaultsInReach`, whether or not Ruby has redefined this container's own `lookupdefaults`. */
export function ordinaryDefaults(container: Container | undefined, type: string): readonly Parameter[] {
  if (!container) return []
  const all = [...defaultsInReach(container.caller, type), ...container.ownDefaults(type)]
  return [...new Map(all.map((parameter) => [parameter.name, parameter])).values()]
}

/** A resource's parameters in Puppet's order. Ours has the nearest container's defaults first, which no catalog shows. */
export function parametersOf({ parameters, container, type }: Resource): Parameter[] {
  const isDefault = ({ origin }: Parameter): boolean => origin === 'resource default'
  const defaults = parameters.filter(isDefault)
  if (defaults.length < 2) return [...parameters]
  const order = ordinaryDefaults(container, type).map(({ name }) => name)
  defaults.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
  return parameters.map((parameter) => (isDefault(parameter) && defaults.shift()) || parameter)
}

/** `Resource#to_hash`, with strings for keys: what the title stands for, and then each parameter that is not undef. */
export function attributesOf(resource: Resource): PHash {
  const hash = new PHash(resource.titleParts ?? [[resource.resourceKind.namevar, resource.title]])
  for (const { name, value } of parametersOf(resource)) {
    const isList = isRelationship(name) && Array.isArray(value)
    if (value !== null) hash.set(name, isList ? flatten(value).filter((item) => item !== null) : value)
  }
  return hash
}

/** `Resource#[]=`. A collection stays the one that Ruby holds, unless it names resources, which must become references. */
export function putParameter(resource: Resource, name: string, value: Value): void {
  const namesResources = flatten(value).some((item) => item instanceof CatalogEntryType)
  resource.put(name, namesResources ? toParameterValue(value) : value)
}

/** The attributes that a title stands for, which are all that a reference has. */
export function titleAttributes(compilation: RubyCompilation | undefined, type: string, title: string): PHash {
  const kind = type === 'Class' || type === 'Node' ? undefined : compilation?.resourceKind(type)
  return new PHash(kind?.parseTitle(title) ?? [[kind?.namevar ?? 'name', title]])
}
