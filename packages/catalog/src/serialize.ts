import { PHash, Sensitive } from '@pupcat/types'
import type { Catalog } from './catalog.ts'
import { flatText } from './flat-text.ts'
import { outputParameters, outputValue, unwrapped } from './output.ts'
import type { Parameter } from './parameter.ts'
import type { Resource } from './resource.ts'
import { parameterJson, quoteJson } from './rich-data/index.ts'

/** What differs from run to run. */
export interface CatalogStamp {
  readonly version: number | string
  readonly uuid: string
}

/** A piece of this length is still in the processor's cache when it is copied out. */
const PIECE_LENGTH = 8192

/** Puppet's JSON for a catalog, with one resource or edge a line. */
export function serializeCatalog(catalog: Catalog, stamp: CatalogStamp): string {
  let text = ''
  writeCatalog(catalog, stamp, (piece) => {
    text += piece
  })
  return text
}

/** Gives the text of `serializeCatalog` to `write`, piece by piece. */
export function writeCatalog(catalog: Catalog, { version, uuid }: CatalogStamp, write: (piece: string) => void): void {
  const head = JSON.stringify({
    tags: catalog.tagList(),
    name: catalog.name,
    version,
    code_id: null,
    catalog_uuid: uuid,
    catalog_format: 2,
    environment: catalog.environment,
  })
  let piece = `${head.slice(0, -1)},\n"resources":[`
  const add = (text: string): void => {
    piece += text
    if (piece.length < PIECE_LENGTH) return
    write(piece)
    piece = ''
  }
  const resources = catalog.resources()
  for (const resource of resources) add(resourceJson(resource, resource === resources[0]))
  add('\n],\n"edges":[')
  let separator = ''
  for (const { contents, reference } of resources.filter((resource) => resource.contents)) {
    const start = flatText('\n{"source":', reference.toJson(), ',"target":')
    for (const target of contents ?? []) {
      if (target.virtual) continue
      add(separator + start + target.reference.toJson())
      separator = '},'
    }
  }
  write(`${piece}${separator === '' ? '' : '}'}\n],\n"classes":${JSON.stringify(catalog.classes)}}\n`)
}

function resourceJson(resource: Resource, isFirst: boolean): string {
  const { resourceKind } = resource
  let json = isFirst ? resourceKind.jsonStart.slice(1) : resourceKind.jsonStart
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
    '],"file":',
    quoteJson(place.file ?? ''),
    `,"line":${place.line},"exported":${exported},"kind":"${kind}"`,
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
  const value = unwrapped(outputValue(parameter))
  const json = `,${quoteJson(parameter.name.toLowerCase())}:${parameterJson(value)}`
  if (Array.isArray(value) || value instanceof PHash) return json
  // Most that are written a second time are written for every node.
  if (parameter.wasWritten) parameter.json = flatText(',', json.slice(1))
  parameter.wasWritten = true
  return json
}
