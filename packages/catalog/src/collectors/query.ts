import { equals, type Value } from '@pupcat/types'
import type { Resource } from '../resource.ts'

/** A collector's search expression, with its values already evaluated. */
export type Query =
  | { readonly test: 'all' }
  | { readonly test: 'and' | 'or'; readonly left: Query; readonly right: Query }
  | { readonly test: 'tagged'; readonly tags: readonly string[] }
  | { readonly test: '==' | '!='; readonly attribute: string; readonly value: Value }

/** Whether it asks only for titles and tags. An attribute's value can change at any time, even in place. */
export function ignoresAttributes(query: Query): boolean {
  if (query.test === 'and' || query.test === 'or')
    return ignoresAttributes(query.left) && ignoresAttributes(query.right)
  return 'attribute' in query ? query.attribute === 'title' : true
}

export function matches(query: Query, resource: Resource): boolean {
  switch (query.test) {
    case 'all':
      return true
    case 'and':
      return matches(query.left, resource) && matches(query.right, resource)
    case 'or':
      return matches(query.left, resource) || matches(query.right, resource)
    case 'tagged':
      for (const tag of query.tags) if (resource.isTagged(tag)) return true
      return false
    case '!=':
      return !equals(resource.get(query.attribute) ?? null, query.value)
    case '==': {
      const actual = resource.get(query.attribute) ?? null
      if (!Array.isArray(actual)) return equals(actual, query.value)
      for (const item of actual) if (equals(item, query.value)) return true
      return false
    }
  }
}
