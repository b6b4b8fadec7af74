import { dataJson, TYPE_KEY } from '@pupcat/catalog'
import { Source, unlessFaulty } from '@pupcat/diagnostics'
import { parseJson, parseYaml } from '@pupcat/loader'
import type { IgnoreRule } from '@pupcat/site'
import { PFloat, PHash, type Value } from '@pupcat/types'
import type { ValuePair } from './compared.ts'

const DOCUMENT_START = /^---(?=\s|$)/m

/**
 * Whether two values hold the same data. `layout` overlooks how YAML or JSON text is written, and the order of a hash's
 * keys. `order` overlooks the order of lists as well.
 */
export function differsOnlyIn(what: NonNullable<IgnoreRule['only']>, { before, after }: ValuePair): boolean {
  const [old, now] = [before, after].map((side) => {
    const documents = typeof side === 'string' ? documentsOf(side) : side === undefined ? undefined : [side]
    return documents?.map((data) => canonical(data, what === 'order')).join('\n')
  })
  return old !== undefined && old === now && typeof before === typeof after
}

/** The same text for the same data. */
function canonical(data: Value, sortsLists: boolean): string {
  if (Array.isArray(data)) {
    const items = data.map((item) => canonical(item, sortsLists))
    return `[${sortsLists ? items.sort() : items}]`
  }
  if (!(data instanceof PHash)) return data instanceof PFloat ? `float ${data.value}` : dataJson(data)
  // The order of a Deferred's arguments is no layout.
  const sorts = sortsLists && !data.has(TYPE_KEY)
  const entries = data.entries().map(([key, item]) => `${canonical(key, false)}:${canonical(item, sorts)}`)
  return `{${entries.sort()}}`
}

/** Undefined unless the text is hashes or lists in JSON or YAML. Nearly any text is a YAML string. */
function documentsOf(text: string): Value[] | undefined {
  const json = unlessFaulty(() => parseJson(new Source(null, text)))
  const parts = text.split(DOCUMENT_START)
  const documents = json === undefined ? parts.map(yamlOf).filter((data) => data !== null) : [json]
  const areCollections = documents.every((data) => Array.isArray(data) || data instanceof PHash)
  return areCollections && documents.length > 0 ? documents : undefined
}

/** Undefined where the reader would stop before the text's end. */
function yamlOf(text: string): Value | undefined {
  let isWhole = !/^\.\.\.\s+\S/m.test(text)
  const warn = (): void => {
    isWhole = false
  }
  const data = unlessFaulty(() => parseYaml(new Source(null, text), { warn }))
  return isWhole ? data : undefined
}
