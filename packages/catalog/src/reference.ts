import { PuppetError } from '@pupcat/diagnostics'
import { ClassType, capitalizeSegments, PHash, PIterator, ResourceType, type Value } from '@pupcat/types'
import { quoteJson } from './rich-data/index.ts'

/**
 * What `File['/a']` becomes once it is a parameter's value. It is still a type,
 * but it prints as the catalog spells it: `File[/a]`.
 */
export class Reference extends ResourceType {
  private json: string | undefined = undefined

  constructor(
    readonly resourceType: string,
    readonly resourceTitle: string,
  ) {
    super(resourceType, resourceTitle)
  }

  override toString(): string {
    return `${this.resourceType}[${this.resourceTitle}]`
  }

  toJson(): string {
    this.json ??= quoteJson(this.toString())
    return this.json
  }
}

/** Spells the type, and a class's title, as the catalog does. */
export function referenceTo(type: string, title: string): Reference {
  const typeName = capitalizeSegments(type)
  if (typeName !== 'Class') return new Reference(typeName, title)
  return new Reference(typeName, title === '' ? 'main' : capitalizeSegments(title))
}

/** Reads `File[/a]`. */
export function parseReference(text: string): Reference | undefined {
  const [, type, title] = /^([^[\]]+)\[(.+)\]$/s.exec(text) ?? []
  return type === undefined || title === undefined ? undefined : referenceTo(type, title)
}

export function toReference(type: ResourceType | ClassType): Reference {
  if (type instanceof Reference) return type
  if (type.asReference instanceof Reference) return type.asReference
  const name = type instanceof ClassType ? 'Class' : type.typeName
  const title = type instanceof ClassType ? type.className : (type.title ?? '')
  if (name === null || title === null) {
    throw new PuppetError('BAD_RESOURCE', `No title provided and ${type} is not a valid resource reference`)
  }
  const reference = referenceTo(name, name === 'Class' && title.startsWith('::') ? title.slice(2) : title)
  type.asReference = reference
  return reference
}

/** A value as a resource holds it: with collections of its own, and references in place of resource types. */
export function toParameterValue(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(toParameterValue)
  if (value instanceof PHash) return value.mapObjects(toParameterValue)
  if (value instanceof ResourceType || value instanceof ClassType) return toReference(value)
  if (value instanceof PIterator) throw new PuppetError('BAD_VALUE', 'Use of an Iterator is not supported here')
  return value
}

/** The leaves of nested arrays; any other value alone. */
export function flatten(value: Value, into: Value[] = []): Value[] {
  if (!Array.isArray(value)) into.push(value)
  else for (const item of value) flatten(item, into)
  return into
}
