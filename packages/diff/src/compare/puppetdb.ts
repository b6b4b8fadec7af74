import {
  byReference,
  type CatalogView,
  flatten,
  type ParameterView,
  type ResourceView,
  TYPE_KEY,
  VALUE_KEY,
} from '@pupcat/catalog'
import { PFloat, PHash, stringify, type Value } from '@pupcat/types'
import { richText } from './rich-text.ts'
import { isSameData } from './same-data.ts'
import { isSensitiveData } from './secrets.ts'

export const PUPPETDB_NOTE =
  "PuppetDB keeps neither Sensitive values nor the order of a hash's keys, and does not mark which exported " +
  'resources a node has collected. Changes to those are not shown.'

/** PuppetDB sorts these. Relationships, which it sorts too, are always compared as sets. */
const UNORDERED = new Set(['alias', 'audit', 'check', 'tag'])
const REDACTED_TEXT = /^(#<)?Sensitive \[value redacted\](:\d+>)?$/
/** From this size up, PostgreSQL reads a whole Float as an Integer. */
const LOSES_ITS_POINT = 1e7

/** The two catalogs, less the differences that come only from one of them having been through PuppetDB. */
export function withoutPuppetDbTraces(before: CatalogView, after: CatalogView): [CatalogView, CatalogView] {
  // PuppetDB can be told to keep no edges.
  const lacksEdges = [before, after].some(({ fromPuppetDb, edges }) => fromPuppetDb && edges.length === 0)
  const [old, now] = lacksEdges
    ? [
        { ...before, edges: [] },
        { ...after, edges: [] },
      ]
    : [before, after]
  if (old.fromPuppetDb) return [restoredCatalog(old, now), now]
  return [old, now.fromPuppetDb ? restoredCatalog(now, old) : now]
}

/** `stored`, with what PuppetDB lost taken from `model`. */
function restoredCatalog(stored: CatalogView, model: CatalogView): CatalogView {
  const models = byReference(model.resources)
  const resources = stored.resources.flatMap((resource) => {
    const other = models.get(resource.ref)
    if (other) return [{ ...resource, parameters: restoredParameters(resource, other, !model.fromPuppetDb) }]
    // What a node only exports is in PuppetDB, but not in the catalog that its agent gets.
    return resource.exported && !model.fromPuppetDb ? [] : [resource]
  })
  return { ...stored, resources }
}

function restoredParameters(
  stored: ResourceView,
  model: ResourceView,
  dropsNames: boolean,
): Map<string, ParameterView> {
  const parameters = new Map<string, ParameterView>()
  for (const [name, parameter] of stored.parameters) {
    const other = model.parameters.get(name)?.data
    const given = name === 'alias' && dropsNames ? givenAliases(stored, parameter.data, other) : parameter.data
    const isSameSet = UNORDERED.has(name) && other !== undefined && isSameData(sorted(given), sorted(other))
    const data = isSameSet ? other : restored(given, other)
    parameters.set(name, { value: data, data, sensitive: parameter.sensitive, location: parameter.location })
  }
  for (const [name, parameter] of model.parameters) {
    if (parameter.sensitive && !parameters.has(name)) parameters.set(name, parameter)
  }
  return parameters
}

/** PuppetDB adds a resource's name to its aliases. Of a module's type, any parameter may be that name. */
function givenAliases({ parameters, resourceKind }: ResourceView, aliases: Value, model: Value | undefined): Value {
  const namevars = resourceKind.info ? [resourceKind.namevar] : [...parameters.keys()].filter((key) => key !== 'alias')
  const isAmong = (values: (Value | undefined)[], alias: Value): boolean => values.some((one) => isSameData(one, alias))
  const [names, wanted] = [namevars.map((name) => parameters.get(name)?.data), flatten([model ?? []])]
  const given = (Array.isArray(aliases) ? aliases : [aliases]).filter(
    (alias) => isAmong(wanted, alias) || !isAmong(names, alias),
  )
  return given.length > 0 ? given : null
}

function sorted(data: Value): string[] {
  return flatten([data])
    .map((item) => stringify(item))
    .sort()
}

/** `stored`, with each part that is only PuppetDB's spelling of `model`'s replaced by that. */
function restored(stored: Value, model: Value | undefined): Value {
  if (model === undefined) return stored
  if (Array.isArray(stored)) {
    return Array.isArray(model) ? stored.map((item, at) => restored(item, model[at])) : stored
  }
  if (stored instanceof PHash) return model instanceof PHash ? restoredHash(stored, model) : stored
  if (typeof stored === 'string') {
    const isSecret = isSensitiveData(model) || (typeof model === 'string' && REDACTED_TEXT.test(model))
    return (isSecret ? REDACTED_TEXT.test(stored) : richText(model) === stored) ? model : stored
  }
  const [number, other] = [stored, model].map(largeNumber)
  return number !== undefined && number === other && stored instanceof PFloat !== model instanceof PFloat
    ? model
    : stored
}

function restoredHash(stored: PHash, model: PHash): PHash {
  const list = model.get(TYPE_KEY) === 'Hash' && !stored.has(TYPE_KEY) ? model.get(VALUE_KEY) : undefined
  const plain = Array.isArray(list) ? withTextKeys(list) : model
  const keys = new Set([...plain.keys(), ...stored.keys()])
  const hash = new PHash()
  for (const key of keys) if (stored.has(key)) hash.set(key, restored(stored.get(key) ?? null, plain.get(key)))
  return isSameData(hash, plain) ? model : hash
}

/** Rich data writes a hash with other keys than strings as a list of keys and values. */
function withTextKeys(list: readonly Value[]): PHash {
  const hash = new PHash()
  for (let at = 0; at < list.length; at += 2) {
    const key = list[at] ?? null
    hash.set(key === TYPE_KEY ? `reserved key: ${key}` : (richText(key) ?? stringify(key)), list[at + 1] ?? null)
  }
  return hash
}

function largeNumber(data: Value): number | undefined {
  const number = data instanceof PFloat ? data.value : typeof data === 'bigint' ? Number(data) : data
  return typeof number === 'number' && Math.abs(number) >= LOSES_ITS_POINT ? number : undefined
}
