import type { CatalogView, ParameterView, ResourceView } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'

/** With a module path for each side, rewrites the old side's module folders as the new side's, wherever text has them. */
export function moduleRespeller(from: Layout, to: Layout): (text: string) => string {
  const spellings = new Map([[from.modulePath.join(':'), to.modulePath.join(':')]])
  for (const { name, directory } of from.modules()) spellings.set(directory, to.module(name)?.directory ?? directory)
  const quoted = [...spellings]
    .filter(([old, now]) => old !== now && old !== '')
    .map(([old]) => old)
    .sort((a, b) => b.length - a.length)
    .map(literalPattern)
  if (quoted.length === 0) return (text) => text
  const pattern = new RegExp(`(?:${quoted.join('|')})(?![\\w-])`, 'g')
  return (text) => text.replace(pattern, (old) => spellings.get(old) ?? old)
}

/** The catalog with `respell` applied to its titles, its edges and its parameters' data. */
export function respelled(catalog: CatalogView, respell: (text: string) => string): CatalogView {
  const inData = (data: Value): Value => {
    if (typeof data === 'string') return respell(data)
    if (Array.isArray(data)) return data.map(inData)
    return data instanceof PHash ? new PHash(data.entries().map(([key, item]) => [inData(key), inData(item)])) : data
  }
  const inParameter = ({ value, data, sensitive, location }: ParameterView): ParameterView => ({
    value,
    data: inData(data),
    sensitive,
    location,
  })
  const inResource = (resource: ResourceView): ResourceView => ({
    ...resource,
    title: respell(resource.title),
    ref: respell(resource.ref),
    parameters: new Map(Array.from(resource.parameters, ([name, parameter]) => [name, inParameter(parameter)])),
  })
  const edges = catalog.edges.map(({ source, target }) => ({ source: respell(source), target: respell(target) }))
  return { ...catalog, resources: catalog.resources.map(inResource), edges }
}

export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}
