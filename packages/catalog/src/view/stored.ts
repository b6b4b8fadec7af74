import { PFloat, PHash, Sensitive, type Value } from '@pupcat/types'
import { ResourceKind } from '../resource-kind.ts'
import { coreResourceType, vendoredResourceType } from '../resource-types/index.ts'
import { dataJson } from '../rich-data/index.ts'
import { TYPE_KEY, VALUE_KEY } from '../rich-data/keys.ts'
import type { CatalogView, EdgeView, ParameterView, ResourceView } from './view.ts'

/** The view of a catalog's parsed JSON, Puppet's, PuppetDB's or ours. Undefined when the document is no catalog. */
export function viewOfDocument(document: Value): CatalogView | undefined {
  const data = unwrap(document)
  if (!(data instanceof PHash)) return undefined
  const resources = rows(expanded(data.get('resources')))
  if (!resources?.every((resource) => text(resource.get('type')) && resource.has('title'))) return undefined
  const fromPuppetDb = data.has('certname') || data.has('producer_timestamp') || data.get('resources') instanceof PHash
  const kinds = new Map<string, ResourceKind>()
  return {
    name: text(data.get('name') ?? data.get('certname')) ?? '',
    environment: text(data.get('environment')) ?? 'production',
    classes: texts(data.get('classes')),
    tags: texts(data.get('tags')),
    resources: resources.map((resource) => storedResource(readFields(resource), readParameters(resource), kinds)),
    edges: (rows(expanded(data.get('edges'))) ?? []).flatMap(readEdge),
    arrows: [],
    ...(fromPuppetDb && { fromPuppetDb }),
  }
}

/** Puppet 3 wrapped a catalog in `data`, and Puppet Server's v4 endpoint in `catalog`. The other two are PuppetDB's. */
function unwrap(document: Value): Value | undefined {
  if (Array.isArray(document)) return document.length === 1 ? document[0] : undefined
  if (!(document instanceof PHash)) return undefined
  return document.get('catalog') ?? document.get('data') ?? document.get('payload') ?? document
}

/** PuppetDB answers with a list as `{ href, data }`. */
function expanded(list: Value | undefined): Value | undefined {
  return list instanceof PHash ? list.get('data') : list
}

/**
 * The view that a compiled catalog would have once stored and read again. It refers to no compilation or
 * environment, so it is cheap to keep. It fails on a value that JSON cannot hold, as writing the catalog would.
 */
export function detach(view: CatalogView): CatalogView {
  const kinds = new Map<string, ResourceKind>()
  const resources = view.resources.map((resource) => {
    const parameters = new Map<string, ParameterView>()
    resource.parameters.forEach(({ data, sensitive }, name) => {
      checkFloats(data)
      parameters.set(name, new StoredParameter(data, sensitive))
    })
    return storedResource(resource, parameters, kinds)
  })
  return { ...view, resources, arrows: [] }
}

type Fields = Pick<ResourceView, 'type' | 'title' | 'kind' | 'tags' | 'exported' | 'file' | 'line'>

/** `kinds` gathers one kind for each type. With no environment, only the built-in types are known. */
function storedResource(
  { type, title, kind, tags, exported, file, line }: Fields,
  parameters: ResourceView['parameters'],
  kinds: Map<string, ResourceKind>,
): ResourceView {
  const name = type.toLowerCase()
  const resourceKind = kinds.get(type) ?? new ResourceKind(type, coreResourceType(name) ?? vendoredResourceType(name))
  kinds.set(type, resourceKind)
  const location = line === undefined ? undefined : { file: file || null, line }
  return { type, title, ref: `${type}[${title}]`, resourceKind, kind, tags, exported, file, line, location, parameters }
}

class StoredParameter implements ParameterView {
  readonly location = undefined

  constructor(
    readonly data: Value,
    readonly sensitive: boolean,
  ) {}

  get value(): Value {
    const value = wrapSecrets(this.data)
    return this.sensitive ? new Sensitive(value) : value
  }
}

function wrapSecrets(data: Value): Value {
  if (Array.isArray(data)) return data.map(wrapSecrets)
  if (!(data instanceof PHash)) return data
  const hash = data.mapObjects(wrapSecrets)
  return hash.get(TYPE_KEY) === 'Sensitive' ? new Sensitive(hash.get(VALUE_KEY) ?? null) : hash
}

/** An infinite Float, or one that is no number, is the only rich data that has no JSON. */
function checkFloats(data: Value): void {
  if (Array.isArray(data) || data instanceof PHash) data.forEach(checkFloats)
  else if (data instanceof PFloat) dataJson(data)
}

function readFields(resource: PHash): Fields {
  const line = resource.get('line')
  return {
    type: String(resource.get('type')),
    title: String(resource.get('title')),
    kind: text(resource.get('kind')),
    tags: texts(resource.get('tags')),
    exported: resource.get('exported') === true,
    file: text(resource.get('file')),
    line: typeof line === 'number' ? line : undefined,
  }
}

function readParameters(resource: PHash): Map<string, ParameterView> {
  const given = resource.get('parameters')
  const sensitive = texts(resource.get('sensitive_parameters'))
  const parameters = new Map<string, ParameterView>()
  for (const [key, data] of given instanceof PHash ? given.entries() : []) {
    parameters.set(String(key), new StoredParameter(data, sensitive.includes(String(key))))
  }
  return parameters
}

/** PuppetDB's other edges repeat what the parameters say. */
function readEdge(edge: PHash): EdgeView[] {
  if ((edge.get('relationship') ?? 'contains') !== 'contains') return []
  const [source, target] = [readEnd(edge, 'source'), readEnd(edge, 'target')]
  return source === undefined || target === undefined ? [] : [{ source, target }]
}

/** Puppet has a reference, PuppetDB's wire form `{ type, title }`, and its query form two fields. */
function readEnd(edge: PHash, end: 'source' | 'target'): string | undefined {
  const given = edge.get(end)
  if (typeof given === 'string') return given
  const [type, title] = ['type', 'title'].map((part) =>
    text(given instanceof PHash ? given.get(part) : edge.get(`${end}_${part}`)),
  )
  return type === undefined || title === undefined ? undefined : `${type}[${title}]`
}

function rows(value: Value | undefined): PHash[] | undefined {
  return Array.isArray(value) && value.every((item) => item instanceof PHash) ? value : undefined
}

function text(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined
}

function texts(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.map(String) : []
}
