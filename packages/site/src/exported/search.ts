import type { Query } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import { labelOf, type PHash, type Value } from '@pupcat/types'
import { storedJson } from './stored.ts'

/** A collector's search expression as PuppetDB gets it. Plain data. */
export type Filter =
  | { readonly test: 'and' | 'or'; readonly left: Filter; readonly right: Filter }
  | { readonly test: 'not'; readonly filter: Filter }
  | { readonly test: 'tag' | 'title'; readonly text: string }
  | { readonly test: 'parameter'; readonly name: string; readonly json: string }

export interface Search {
  readonly type: string
  readonly filter: Filter | undefined
}

interface Candidate {
  readonly title: string
  readonly tags: readonly string[]
  readonly parameters: PHash
}

export function searchOf(type: string, query: Query): Search {
  return { type, filter: filterOf(query) }
}

/** Unlike `<| |>`, PuppetDB minds case and the type of a number, looks into no array, and finds nothing for undef. */
export function passes(filter: Filter | undefined, resource: Candidate): boolean {
  switch (filter?.test) {
    case undefined:
      return true
    case 'and':
      return passes(filter.left, resource) && passes(filter.right, resource)
    case 'or':
      return passes(filter.left, resource) || passes(filter.right, resource)
    case 'not':
      return !passes(filter.filter, resource)
    case 'tag':
      return resource.tags.includes(filter.text)
    case 'title':
      return resource.title === filter.text
    case 'parameter': {
      const value = resource.parameters.get(filter.name) ?? null
      return value !== null && storedJson(value) === filter.json
    }
  }
}

function filterOf(query: Query): Filter | undefined {
  switch (query.test) {
    case 'all':
      return undefined
    case 'and':
    case 'or': {
      const [left, right] = [filterOf(query.left), filterOf(query.right)]
      return left && right && { test: query.test, left, right }
    }
    case 'tagged':
      return equality('tag', query.tags.length === 1 ? (query.tags[0] ?? null) : [...query.tags])
    case '==':
      return equality(query.attribute, query.value)
    case '!=':
      return { test: 'not', filter: equality(query.attribute, query.value) }
  }
}

function equality(name: string, value: Value): Filter {
  if (name !== 'tag' && name !== 'title') return { test: 'parameter', name, json: storedJson(value) }
  if (typeof value === 'string') return { test: name, text: name === 'tag' ? value.toLowerCase() : value }
  throw new PuppetError('BAD_RESOURCE', `PuppetDB can only compare a ${name} with a String, not with ${labelOf(value)}`)
}
