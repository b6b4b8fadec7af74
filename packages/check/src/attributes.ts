import type { Location, ResourceView } from '@pupcat/catalog'
import { flatten, unwrapped } from '@pupcat/catalog'
import { isDeferred, PHash, rubyToString, Sensitive, type Value } from '@pupcat/types'

/** An attribute's value, unwrapped if it is Sensitive. A namevar that is not given comes from the title. */
export function attributeOf({ parameters, resourceKind: kind, title }: ResourceView, name: string): Value | undefined {
  const value = parameters.get(name)?.value
  if (value !== undefined) return value instanceof Sensitive ? value.value : value
  if (name !== kind.namevar && !kind.info?.namevars.includes(name)) return undefined
  const parts = kind.parseTitle(title)
  if (parts) return parts.get(name) ?? undefined
  return name === kind.namevar ? title : undefined
}

/** The values of an attribute, whether it is one or a list, each unwrapped if it is Sensitive. */
export function itemsOf(resource: ResourceView, name: string): Value[] {
  return flatten(attributeOf(resource, name) ?? []).map(unwrapped)
}

/** The strings of an attribute, whether it is one or a list. */
export function stringsOf(resource: ResourceView, name: string): string[] {
  return itemsOf(resource, name).filter((value) => typeof value === 'string')
}

export function locationOf(resource: ResourceView, attribute: string | undefined): Location | undefined {
  return (attribute === undefined ? undefined : resource.parameters.get(attribute)?.location) ?? resource.location
}

/** Whether a message must not show the attribute's value. */
export function isSecret(resource: ResourceView, name: string): boolean {
  return holds(resource.parameters.get(name)?.value ?? null, (value) => value instanceof Sensitive)
}

/** Whether a text has a word that is also in one of the resource's Sensitive values. */
export function quotesSecret(text: string, resource: ResourceView): boolean {
  const words = new Set(wordsOf(text))
  const isQuoted = (value: Value): boolean => wordsOf(rubyToString(value)).some((word) => words.has(word))
  const values = Array.from(resource.parameters.values(), ({ value }) => value)
  return holds(values, (value) => value instanceof Sensitive && holds(value.value, isQuoted))
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
}

/** Whether only the agent knows the attribute's value. */
export function isDeferredAttribute(resource: ResourceView, name: string): boolean {
  const isLater = (value: Value): boolean =>
    isDeferred(value) || (value instanceof PHash && value.get('__ptype') === 'Deferred')
  return holds(resource.parameters.get(name)?.value ?? null, isLater)
}

function holds(value: Value, test: (value: Value) => boolean): boolean {
  if (test(value)) return true
  if (value instanceof Sensitive) return holds(value.value, test)
  if (Array.isArray(value)) return value.some((item) => holds(item, test))
  return value instanceof PHash && holds([...value.values()], test)
}
