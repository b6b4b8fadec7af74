import { flatText, GrowingText, PHash, Sensitive } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { outputParameters, outputValue, unwrapped } from './output.ts'
import type { Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'
import { parameterJson, quoteJson } from './rich-data/index.ts'
import { WrittenEdges, WrittenLists, WrittenResource } from './written.ts'

/** What differs from run to run. */
export interface CatalogStamp {
  readonly version: number | string
  readonly uuid: string
}

/** A piece of this length is still in the processor's cache when it is copied out. */
const PIECE_LENGTH = 8192
const MISFITS_BETWEEN_RECORDS = 8

/** Puppet's JSON for a catalog, with one resource or edge a line. */
export function serializeCatalog(catalog: Catalog, stamp: CatalogStamp): string {
  let text = ''
  writeCatalog(catalog, stamp, (piece) => {
    text += flatText(piece)
  })
  return text
}

/** Gives the text of `serializeCatalog` to `write`, piece by piece. Whoever writes many catalogs keeps `lists`. */
export function writeCatalog(
  catalog: Catalog,
  { version, uuid }: CatalogStamp,
  write: (piece: string) => void,
  lists: WrittenLists = new WrittenLists(),
): void {
  const head = JSON.stringify({
    name: catalog.name,
    version,
    code_id: null,
    catalog_uuid: uuid,
    catalog_format: 2,
    environment: catalog.environment,
  })
  let piece = `{"tags":${lists.tagsJson(catalog)},${head.slice(1, -1)},\n"resources":[`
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
    const json = rememberedResourceJson(resource)
    add(isFirst ? json.slice(1) : json)
    isFirst = false
    const contained = resource.contents ? edgesJson(resource, resource.contents) : ''
    if (contained !== '') edges.push(edges.length === 0 ? contained.slice(1) : contained)
    resource.knownTitle.wasWritten = true
  }
  add('\n],\n"edges":[')
  for (const json of edges) add(json)
  write(`${piece}\n],\n"classes":${lists.classesJson(catalog)}}\n`)
}

/** With a comma before each. */
function edgesJson({ knownTitle }: Resource, contents: readonly Resource[]): string {
  if (knownTitle.writtenEdges?.describes(contents)) return knownTitle.writtenEdges.json
  const start = flatText(`,\n{"source":${knownTitle.reference.toJson()},"target":`)
  const edges = new GrowingText()
  for (const target of contents) if (!target.virtual) edges.append(`${start}${target.reference.toJson()}}`)
  const json = edges.toString()
  if (knownTitle.wasWritten) knownTitle.writtenEdges = new WrittenEdges(contents, json)
  return json
}

function rememberedResourceJson(resource: Resource): string {
  const { knownTitle } = resource
  // The three with no container show a name that is their title, and no other resource does.
  if (!knownTitle.wasWritten || !resource.container) return resourceJson(resource)
  if (knownTitle.writtenResource?.describes(resource)) {
    knownTitle.misfits = 0
    return knownTitle.writtenResource.json
  }
  const json = resourceJson(resource)
  // One that differs on every node is not worth a record each time.
  const isWorthRecording = knownTitle.misfits < 2 || knownTitle.misfits % MISFITS_BETWEEN_RECORDS === 0
  knownTitle.writtenResource = isWorthRecording ? WrittenResource.of(resource, json) : undefined
  knownTitle.misfits++
  return json
}

/** With a comma before it. */
function resourceJson(resource: Resource): string {
  let json = resource.resourceKind.jsonStart
  json += `${quoteJson(resource.title)},"tags":[${resource.tags.toJson()}${declarationJson(resource)}`
  let isEmpty = true
  for (const parameter of outputParameters(resource)) {
    const entry = parameter.json ?? entryJson(parameter)
    json += isEmpty ? `,"parameters":{${entry.slice(1)}` : entry
    isEmpty = false
  }
  if (!resource.parameters.some(isSensitive)) return json + (isEmpty ? '}' : '}}')
  return `${json}${isEmpty ? '' : '}'},"sensitive_parameters":${sensitiveNames(resource)}}`
}

/** From the end of the tags to the kind. It is the same for all that one declaration makes, on any node. */
function declarationJson({ place, exported, kind, resourceKind }: Resource): string {
  if (!place) return `],"exported":${exported},"kind":"${kind}"`
  const known = exported ? undefined : resourceKind.jsonByPlace.get(place)
  if (known !== undefined) return known
  const json = flatText(
    `],"file":${quoteJson(place.file ?? '')},"line":${place.line},"exported":${exported},"kind":"${kind}"`,
  )
  if (!exported) resourceKind.jsonByPlace.set(place, json)
  return json
}

function isSensitive(parameter: Parameter): boolean {
  return parameter.value instanceof Sensitive
}

function sensitiveNames(resource: Resource): string {
  return JSON.stringify(resource.parameters.filter(isSensitive).map(({ name }) => name))
}

/** With a comma before it. */
function entryJson(parameter: Parameter): string {
  const value = typeof parameter.value === 'object' ? unwrapped(outputValue(parameter)) : parameter.value
  const json = `,${quoteJson(parameter.name.toLowerCase())}:${parameterJson(value)}`
  if (Array.isArray(value) || value instanceof PHash) return json
  // Most that are written a second time are written for every node.
  if (parameter.wasWritten) parameter.json = flatText(json)
  parameter.wasWritten = true
  return json
}
