import { type Catalog, dataJson, flatten, type Resource } from '@pupcat/catalog'
import { encodeBytes, integerOf, MAX_INTEGER, PFloat, PHash, Sensitive, stringify, type Value } from '@pupcat/types'

/** An exported resource as PuppetDB holds it. Plain data. */
export interface StoredExport {
  readonly node: string
  readonly type: string
  readonly title: string
  readonly tags: readonly string[]
  /** JSON, since that keeps numbers exact between threads. */
  readonly parameters: string
}

/** Puppet sorts these before it stores them. */
const UNORDERED = new Set(['alias', 'audit', 'before', 'check', 'notify', 'require', 'subscribe', 'tag'])
/** From this size up PuppetDB writes a Float with an exponent, and PostgreSQL reads a whole one as an Integer. */
const LOSES_ITS_POINT = 1e7

/** What a node exports, changed in each way that the trip through PuppetDB changes it. */
export function storedExports(catalog: Catalog): StoredExport[] {
  return catalog.exportedResources().map((resource) => ({
    node: catalog.name,
    type: resource.type,
    title: resource.title,
    tags: resource.tagList(),
    parameters: storedJson(storedParameters(resource)),
  }))
}

/** The JSON that PuppetDB gives back for a value. */
export function storedJson(value: Value): string {
  return dataJson(stored(value))
}

function storedParameters(resource: Resource): PHash {
  const parameters = new PHash()
  resource.forEachParameter((name, value) => {
    if (!(value instanceof Sensitive)) parameters.set(name, value)
  })
  const aliases = aliasesOf(resource, parameters)
  if (aliases.length > 0) parameters.set('alias', aliases)
  for (const name of UNORDERED) {
    const list = parameters.get(name)
    if (Array.isArray(list))
      parameters.set(
        name,
        list.toSorted((a, b) => compareBytes(stringify(a), stringify(b))),
      )
  }
  return parameters
}

/** A name that differs from the title is stored as an alias too. */
function aliasesOf({ resourceKind: { info, namevar } }: Resource, parameters: PHash): Value[] {
  if (info && info.namevars.length > 1) return []
  const aliases: Value[] = flatten(parameters.get('alias') ?? []).filter((alias) => alias !== null)
  const name = info?.isomorphic === false ? undefined : parameters.get(namevar)
  return name === undefined || aliases.includes(name) ? aliases : [...aliases, name]
}

/** Rich values become text, and PostgreSQL puts a hash's shorter keys first. */
function stored(value: Value): Value {
  if (typeof value === 'string') return value.toWellFormed()
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(stored)
  if (value instanceof PFloat) return storedFloat(value.value)
  if (value instanceof Sensitive) return `#<${value}>`
  if (!(value instanceof PHash)) return stringify(value)
  const entries = Array.from(value.entries(), ([key, item]): [string, Value] => [storedKey(key), stored(item)])
  return new PHash(entries.sort(([a], [b]) => Buffer.byteLength(a) - Buffer.byteLength(b) || compareBytes(a, b)))
}

function storedKey(key: Value): string {
  return key === '__ptype' || key === '__pvalue' ? `reserved key: ${key}` : stringify(key)
}

function storedFloat(number: number): Value {
  const size = Math.abs(number)
  const isWhole = Number.isInteger(number) && size >= LOSES_ITS_POINT && size <= MAX_INTEGER
  return isWhole ? integerOf(BigInt(number)) : new PFloat(number + 0)
}

function compareBytes(a: string, b: string): number {
  return Buffer.compare(encodeBytes(a), encodeBytes(b))
}
