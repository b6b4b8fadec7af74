import { dataJson } from '@pupcat/catalog'
import { resolvePlain } from '@pupcat/loader'
import { PFloat, PHash, rubyToString, stringify, type Value } from '@pupcat/types'
import { Document, type Node, Pair, Scalar, YAMLMap, YAMLSeq } from 'yaml'

/** The names of `puppet lookup --render-as`. `s` is plain text. */
export type RenderFormat = 'yaml' | 'json' | 's'

/** Ends with a line end. A value that is not plain data shows as its text, so a Sensitive one stays hidden. */
export function renderValue(value: Value, format: RenderFormat): string {
  const data = plainData(value)
  if (format === 'yaml') return yamlText(data)
  return `${format === 'json' ? dataJson(data) : rubyToString(data).replace(/\n$/, '')}\n`
}

function plainData(value: Value): Value {
  if (typeof value !== 'object' || value === null || value instanceof PFloat) return value
  if (Array.isArray(value)) return value.map(plainData)
  if (!(value instanceof PHash)) return stringify(value)
  return new PHash(Array.from(value.entries(), ([key, item]) => [plainData(key), plainData(item)]))
}

function yamlText(data: Value): string {
  if (data === null) return '---\n'
  const document = new Document(null, { schema: 'failsafe' })
  document.contents = yamlNode(data)
  const body = document.toString({ indentSeq: false, lineWidth: 0, singleQuote: null })
  const isBlock = data instanceof PHash ? data.size > 0 : Array.isArray(data) && data.length > 0
  if (typeof data === 'string' && /^[|>]/.test(body)) return `--- ${JSON.stringify(data)}\n`
  return `---${isBlock ? '\n' : ' '}${body}`
}

function yamlNode(data: Value): Node {
  if (Array.isArray(data)) return Object.assign(new YAMLSeq(), { items: data.map(yamlNode) })
  if (data instanceof PHash) {
    const items = Array.from(data.entries(), ([key, item]) => new Pair(yamlNode(key), yamlNode(item)))
    return Object.assign(new YAMLMap(), { items })
  }
  if (typeof data === 'string') return Object.assign(new Scalar(data), { type: styleOf(data) })
  const special = data instanceof PFloat && !Number.isFinite(data.value)
  const text = data === null ? 'null' : stringify(data)
  return new Scalar(special ? text.replace('Infinity', '.inf').replace('NaN', '.nan') : text)
}

/** Quotes what Psych would read as something other than this string. */
function styleOf(text: string): Scalar.Type | undefined {
  if (/\n./s.test(text)) return undefined
  if (/^[yn]$|^[^\p{L}\d_]/iu.test(text)) return Scalar.QUOTE_DOUBLE
  return resolvePlain(text) !== text || /^0\d+$|: | #|[: ]$/.test(text) ? Scalar.QUOTE_SINGLE : undefined
}
