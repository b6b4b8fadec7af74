import { PuppetError } from '@pupcat/diagnostics'
import { PFloat, PHash, type Value } from '@pupcat/types'
import { Reference } from '../reference.ts'
import { isPlainKey } from './keys.ts'
import { toRichData, type Warn } from './to-data.ts'

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/

export function quoteJson(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`
}

/**
 * The compact JSON of a parameter's value in a catalog. It is `dataJson(toRichData(value))`,
 * but converts only the parts that are not plain data.
 */
export function parameterJson(value: Value, warn?: Warn): string {
  if (typeof value === 'string') {
    if (!NEEDS_ESCAPE.test(value)) return `"${value}"`
    if (value.isWellFormed()) return JSON.stringify(value)
  } else if (typeof value !== 'object' || value === null) {
    return `${value}`
  } else if (Array.isArray(value)) {
    let json = '['
    for (let index = 0; index < value.length; index++) {
      if (index > 0) json += ','
      json += parameterJson(value[index] ?? null, warn)
    }
    return `${json}]`
  } else if (value instanceof Reference) {
    return value.toJson()
  } else if (value instanceof PHash) {
    const json = plainHashJson(value, warn)
    if (json !== undefined) return json
  }
  return dataJson(toRichData(value, warn))
}

function plainHashJson(hash: PHash, warn: Warn | undefined): string | undefined {
  let json = ''
  let isPlain = true
  hash.forEach((item, key) => {
    if (isPlain && isPlainKey(key)) json += `${json === '' ? '{' : ','}${quoteJson(key)}:${parameterJson(item, warn)}`
    else isPlain = false
  })
  if (!isPlain) return undefined
  return json === '' ? '{}' : `${json}}`
}

/** The compact JSON of plain data, such as `toRichData` gives. Integers keep every digit, and Floats their point. */
export function dataJson(data: Value): string {
  if (typeof data !== 'object' || data === null) return typeof data === 'string' ? quoteJson(data) : `${data}`
  if (Array.isArray(data)) return `[${data.map(dataJson).join()}]`
  if (data instanceof PHash) {
    return `{${data
      .entries()
      .map(([key, item]) => `${quoteJson(String(key))}:${dataJson(item)}`)
      .join()}}`
  }
  if (!(data instanceof PFloat)) return quoteJson(data.toString())
  if (!Number.isFinite(data.value)) throw new PuppetError('BAD_VALUE', `${data} not allowed in JSON`)
  return data.toString()
}
