import { dataJson, TYPE_KEY, VALUE_KEY } from '@pupcat/catalog'
import { PHash, type Value } from '@pupcat/types'
import { richText } from './rich-text.ts'

/** Whether rich data has a value that JSON cannot hold, such as a Deferred, a regex or a Binary. */
export function holdsRichValue(data: Value): boolean {
  if (Array.isArray(data)) return data.some(holdsRichValue)
  return data instanceof PHash && (data.has(TYPE_KEY) || [...data.values()].some(holdsRichValue))
}

/** Rich data in Puppet's syntax. It is one line, or with `indent` one element a line, for a line diff. */
export function written(data: Value, indent?: string): string {
  if (data === null) return 'undef'
  if (typeof data === 'string') return quoted(data, indent !== undefined)
  if (Array.isArray(data)) return enclosed('[]', data, indent, written)
  if (!(data instanceof PHash)) return dataJson(data)
  const type = data.get(TYPE_KEY)
  return type === undefined ? hash(data.entries(), indent) : richValue(type, data, indent)
}

function richValue(type: Value, data: PHash, indent: string | undefined): string {
  const content = data.get(VALUE_KEY)
  if (type === 'Default') return 'default'
  if (type === 'Regexp') return `/${String(content).replace(/\\.|\//gs, (found) => (found === '/' ? '\\/' : found))}/`
  const dataType = typeof type === 'string' && /^(?:Type$|Pcore::)/.test(type) ? richText(data) : undefined
  if (dataType !== undefined) return dataType
  if (type === 'Hash' && Array.isArray(content)) {
    // Its keys and values take turns.
    const pairs = content.flatMap((key, at): [Value, Value][] => (at % 2 ? [] : [[key, content[at + 1] ?? null]]))
    return hash(pairs, indent)
  }
  if (type === 'Deferred') {
    const given = [data.get('name'), data.get('arguments')].filter((part) => part !== undefined)
    return `Deferred(${given.map((part) => written(part, indent)).join(', ')})`
  }
  const attributes = data.entries().filter(([key]) => key !== TYPE_KEY)
  const name = typeof type === 'string' ? type : written(type)
  return `${name}(${content === undefined ? hash(attributes, indent) : written(content, indent)})`
}

function hash(entries: readonly (readonly [Value, Value])[], indent: string | undefined): string {
  return enclosed('{}', entries, indent, ([key, item], inner) => `${written(key)} => ${written(item, inner)}`)
}

function enclosed<Item>(
  [open, close]: string,
  items: readonly Item[],
  indent: string | undefined,
  show: (item: Item, indent?: string) => string,
): string {
  if (indent === undefined || items.length === 0) return `${open}${items.map((item) => show(item)).join(', ')}${close}`
  const inner = `${indent}  `
  return `${open}\n${items.map((item) => `${inner}${show(item, inner)},\n`).join('')}${indent}${close}`
}

function quoted(text: string, keepsLines: boolean): string {
  if (!keepsLines && /[\n\r\t]/.test(text)) return JSON.stringify(text).replaceAll('$', '\\$')
  return `'${text.replace(/\\(?=[\\']|$)|'/g, '\\$&')}'`
}
