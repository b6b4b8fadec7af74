import { PuppetError, type Source } from '@pupcat/diagnostics'
import { parseJson } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { fromData } from '../values/convert.ts'
import { type PuppetValue, Sensitive } from '../values/values.ts'
import type { Edge, Resource } from './catalog.ts'

export interface CatalogContents {
  readonly name: string
  readonly environment: string
  readonly classes: readonly string[]
  readonly tags: readonly string[]
  readonly resources: readonly StoredResource[]
  readonly edges: readonly Edge[]
  readonly byRef: ReadonlyMap<string, StoredResource>
}

export class StoredResource implements Resource {
  readonly type: string
  readonly title: string
  readonly ref: string
  readonly tags: readonly string[]
  readonly exported: boolean
  readonly kind: string | undefined
  readonly file: string | undefined
  readonly line: number | undefined
  readonly parameters: Readonly<Record<string, PuppetValue>>
  readonly #data: PHash

  constructor(data: PHash) {
    const line = data.get('line')
    this.type = text(data.get('type')) ?? ''
    this.title = String(data.get('title'))
    this.ref = `${this.type}[${this.title}]`
    this.tags = texts(data.get('tags'))
    this.exported = data.get('exported') === true
    this.kind = text(data.get('kind'))
    this.file = text(data.get('file'))
    this.line = typeof line === 'number' ? line : undefined
    this.parameters = parametersOf(data)
    this.#data = data
  }

  /** The resource exactly as the JSON has it. */
  get data(): PHash {
    return this.#data
  }
}

export function readContents(source: Source): CatalogContents {
  const document = parseJson(source)
  // Puppet 3 wrapped a catalog in `data`, and Puppet Server's v4 endpoint wraps it in `catalog`.
  const data = document instanceof PHash ? (document.get('catalog') ?? document.get('data') ?? document) : undefined
  const list = data instanceof PHash ? rows(data.get('resources')) : undefined
  if (!(data instanceof PHash) || !list?.every((item) => text(item.get('type')) && item.has('title'))) {
    throw new PuppetError('BAD_DATA', `${source.file ?? 'The text'} is not a Puppet catalog`, {
      hint: "A catalog is a JSON object with a list of 'resources', each with a 'type' and a 'title'.",
    })
  }
  const resources = list.map((item) => new StoredResource(item))
  return {
    name: text(data.get('name') ?? data.get('certname')) ?? '',
    environment: text(data.get('environment')) ?? 'production',
    classes: texts(data.get('classes')),
    tags: texts(data.get('tags')),
    resources,
    edges: (rows(data.get('edges')) ?? []).flatMap(edgeOf),
    byRef: new Map(resources.map((resource) => [resource.ref, resource])),
  }
}

function parametersOf(resource: PHash): Record<string, PuppetValue> {
  const parameters = resource.get('parameters')
  if (!(parameters instanceof PHash)) return {}
  const sensitive = texts(resource.get('sensitive_parameters'))
  return Object.fromEntries(
    Array.from(parameters.entries(), ([key, data]) => {
      const name = String(key)
      return [name, sensitive.includes(name) ? new Sensitive(fromData(data)) : fromData(data)]
    }),
  )
}

function edgeOf(edge: PHash): Edge[] {
  const source = text(edge.get('source'))
  const target = text(edge.get('target'))
  return source === undefined || target === undefined ? [] : [{ source, target }]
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
