import type { Catalog } from '@pupcat/catalog'
import { dataJson, parameterJson, unwrapped } from '@pupcat/catalog'
import type { Place } from '@pupcat/diagnostics'
import { PHash, Sensitive, type Value } from '@pupcat/types'
import type { ChangePlace } from './change.ts'
import { type SourceRequest, sourceRequestOf } from './sources.ts'

export interface ParameterView {
  /** As in the catalog's JSON: a Sensitive value is in the clear. */
  readonly json: string
  readonly sensitive: boolean
  readonly place: Place | undefined
}

export interface ResourceView {
  readonly type: string
  readonly title: string
  readonly place: Place | ChangePlace | undefined
  readonly exported: boolean
  readonly parameters: ReadonlyMap<string, ParameterView>
  /** The references of the resources that contain it. */
  readonly containers: string[]
  readonly source: SourceRequest | undefined
  tags(): readonly string[]
}

/** What is compared of a catalog, whether it was just compiled or read from JSON. By reference, in order. */
export type CatalogView = ReadonlyMap<string, ResourceView>

/**
 * A view of a catalog that was just compiled, which knows the line behind each parameter.
 * `respell` rewrites the paths in titles and values.
 */
export function viewCatalog(catalog: Catalog, respell = (text: string): string => text): CatalogView {
  const view = new Map<string, ResourceView>()
  const resources = catalog.declared.filter((resource) => !resource.virtual)
  for (const resource of resources) {
    const parameters = new Map<string, ParameterView>()
    resource.forEachParameter((name, value, { place }) => {
      const json = respell(parameterJson(unwrapped(value)))
      parameters.set(name, { json, sensitive: value instanceof Sensitive, place })
    })
    view.set(respell(resource.ref), {
      type: resource.type,
      title: respell(resource.title),
      place: resource.place ?? resource.includedAt,
      exported: resource.exported,
      parameters,
      containers: [],
      source: sourceRequestOf(resource),
      tags: () => resource.tagList(),
    })
  }
  for (const container of resources) {
    for (const inside of container.contents ?? [])
      view.get(respell(inside.ref))?.containers.push(respell(container.ref))
  }
  return view
}

/** A view of the `resources` and `edges` of a catalog's JSON. */
export function viewCatalogData(
  resources: readonly PHash[],
  edges: readonly { readonly source: string; readonly target: string }[],
): CatalogView {
  const view = new Map<string, ResourceView>()
  for (const data of resources) {
    const resource = viewResourceData(data)
    view.set(`${resource.type}[${resource.title}]`, resource)
  }
  for (const { source, target } of edges) view.get(target)?.containers.push(source)
  return view
}

function viewResourceData(data: PHash): ResourceView {
  const [file, line, given] = [data.get('file'), data.get('line'), data.get('parameters')]
  const sensitive = texts(data.get('sensitive_parameters'))
  const parameters = new Map<string, ParameterView>()
  for (const [key, value] of given instanceof PHash ? given.entries() : []) {
    const name = String(key)
    if (value === null) continue
    parameters.set(name, { json: dataJson(value), sensitive: sensitive.includes(name), place: undefined })
  }
  return {
    type: String(data.get('type')),
    title: String(data.get('title')),
    place: typeof file === 'string' && typeof line === 'number' ? { file, line } : undefined,
    exported: data.get('exported') === true,
    parameters,
    containers: [],
    source: undefined,
    tags: () => texts(data.get('tags')),
  }
}

function texts(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.map(String) : []
}
