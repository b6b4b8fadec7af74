import type { Source } from '@pupcat/diagnostics'
import { PHash, Sensitive } from '@pupcat/types'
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

/** Puppet's JSON for a catalog, with one resource or edge a line. */
export function serializeCatalog(catalog: Catalog, { version, uuid }: CatalogStamp): string {
  const files = new Map<Source, string>()
  let resources = ''
  let edges = ''
  for (const resource of catalog.declared) {
    if (resource.virtual) continue
    resources += resources === '' ? '\n' : ',\n'
    resources += resourceJson(resource, files)
    if (!resource.contents) continue
    const start = `{"source":${resource.reference.toJson()},"target":`
    for (const target of resource.contents) {
      if (!target.virtual) edges += `${edges === '' ? '\n' : ',\n'}${start}${target.reference.toJson()}}`
    }
  }
  const head = JSON.stringify({
    tags: catalog.tagList(),
    name: catalog.name,
    version,
    code_id: null,
    catalog_uuid: uuid,
    catalog_format: 2,
    environment: catalog.environment,
  })
  const classes = JSON.stringify(catalog.classes)
  return `${head.slice(0, -1)},\n"resources":[${resources}\n],\n"edges":[${edges}\n],\n"classes":${classes}}\n`
}

function resourceJson(resource: Resource, files: Map<Source, string>): string {
  let json = `{"type":"${resource.type}","title":${quoteJson(resource.title)},"tags":[${resource.tags.toJson()}]`
  const { place } = resource
  if (place) {
    let file = files.get(place.source)
    if (file === undefined) {
      file = `,"file":${quoteJson(place.file ?? '')},"line":`
      files.set(place.source, file)
    }
    json += file + place.line
  }
  json += resource.exported ? ',"exported":true,"kind":"' : ',"exported":false,"kind":"'
  json += resource.kind
  let separator = '","parameters":{'
  for (const parameter of outputParameters(resource)) {
    json += separator + (parameter.json ?? entryJson(parameter))
    separator = ','
  }
  json += separator === ',' ? '}' : '"'
  return resource.parameters.some(isSensitive)
    ? `${json},"sensitive_parameters":${sensitiveNames(resource)}}`
    : `${json}}`
}

function isSensitive(parameter: Parameter): boolean {
  return parameter.value instanceof Sensitive
}

function sensitiveNames(resource: Resource): string {
  return JSON.stringify(resource.parameters.filter(isSensitive).map(({ name }) => name))
}

function entryJson(parameter: Parameter): string {
  const value = unwrapped(outputValue(parameter))
  const json = `${quoteJson(parameter.name.toLowerCase())}:${parameterJson(value)}`
  if (!Array.isArray(value) && !(value instanceof PHash)) parameter.json = json
  return json
}
