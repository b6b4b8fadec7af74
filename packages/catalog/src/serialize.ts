import { flatText, GrowingText, Sensitive } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { outputParameters, outputValue, unwrapped } from './output.ts'
import type { Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'
import { parameterJson, quoteJson } from './rich-data/index.ts'

/** What differs from run to run. */
export interface CatalogStamp {
  readonly version: number | string
  readonly uuid: string
}

/** Text is handed on in pieces of about this length, so that no catalog is held whole. */
const PIECE_LENGTH = 8192

/** Puppet's JSON for a catalog, with one resource or edge a line. */
export function serializeCatalog(catalog: Catalog, stamp: CatalogStamp): string {
  let text = ''
  writeCatalog(catalog, stamp, (piece) => {
    text += flatText(piece)
  })
  return text
}

/** Gives the text of `serializeCatalog` to `write`, piece by piece. */
export function writeCatalog(catalog: Catalog, { version, uuid }: CatalogStamp, write: (piece: string) => void): void {
  const head = JSON.stringify({
    name: catalog.name,
    version,
    code_id: null,
    catalog_uuid: uuid,
    catalog_format: 2,
    environment: catalog.environment,
  })
  let piece = `{"tags":${JSON.stringify(catalog.tags.list())},${head.slice(1, -1)},\n"resources":[`
  const add = (text: string): void => {
    piece += text
    if (piece.length < PIECE_LENGTH) return
    write(piece)
    piece = ''
  }
  const edges: string[] = []
  let isFirst = true
  for (const resource of catalog.declared) {
    if (resource.virtual) continue
    const json = resourceJson(resource)
    add(isFirst ? json.slice(1) : json)
    isFirst = false
    const contained = resource.contents ? edgesJson(resource, resource.contents) : ''
    if (contained !== '') edges.push(edges.length === 0 ? contained.slice(1) : contained)
  }
  add('\n],\n"edges":[')
  for (const json of edges) add(json)
  write(`${piece}\n],\n"classes":${JSON.stringify(catalog.classes)}}\n`)
}

/** The resources that the node exports, as the JSON of a catalog that holds nothing else. */
export function serializeExports(catalog: Catalog): string {
  return `{"resources":[${catalog.exportedResources().map(resourceJson).join('').slice(1)}]}`
}

/** With a comma before each. */
function edgesJson(container: Resource, contents: readonly Resource[]): string {
  const start = flatText(`,\n{"source":${container.reference.toJson()},"target":`)
  const edges = new GrowingText()
  for (const target of contents) if (!target.virtual) edges.append(`${start}${target.reference.toJson()}}`)
  return edges.toString()
}

/** With a comma before it. */
function resourceJson(resource: Resource): string {
  const { type, title, tags, place, exported, kind } = resource
  let json = `,\n{"type":${quoteJson(type)},"title":${quoteJson(title)},"tags":[${tags.toJson()}]`
  if (place) json += `,"file":${quoteJson(place.file ?? '')},"line":${place.line}`
  json += `,"exported":${exported},"kind":"${kind}"`
  let isEmpty = true
  for (const parameter of outputParameters(resource)) {
    json += (isEmpty ? ',"parameters":{' : ',') + entryJson(parameter)
    isEmpty = false
  }
  if (!resource.parameters.some(isSensitive)) return json + (isEmpty ? '}' : '}}')
  return `${json}${isEmpty ? '' : '}'},"sensitive_parameters":${sensitiveNames(resource)}}`
}

function isSensitive(parameter: Parameter): boolean {
  return parameter.value instanceof Sensitive
}

function sensitiveNames(resource: Resource): string {
  return JSON.stringify(resource.parameters.filter(isSensitive).map(({ name }) => name))
}

function entryJson(parameter: Parameter): string {
  const value = typeof parameter.value === 'object' ? unwrapped(outputValue(parameter)) : parameter.value
  return `${quoteJson(parameter.name.toLowerCase())}:${parameterJson(value)}`
}
