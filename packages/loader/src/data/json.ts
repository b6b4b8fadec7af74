import type { Source } from '@pupcat/diagnostics'
import { PFloat, PHash, type Value } from '@pupcat/types'
import { ExactJsonReader, MAX_JSON_DEPTH } from './json-reader.ts'

/** What `JSON.parse` would lose: an Integer that is not safe, a Float with an exponent, the place of a key like "80". */
const INEXACT = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE])|"(?:\d|\\u003\d)+"\s*:|\\u0000/
const WHOLE_FLOAT = /([:,[]\s*)(-?\d+\.0+)(?!\d)/g
/** A whole Float is put in an object with this key. Inside a string, that makes the text invalid for `JSON.parse`. */
const FLOAT_KEY = '\0'
const WRAPPED_FLOAT = '$1{"\\u0000":$2}'

/** Ruby's `JSON.parse`: Integer and Float stay apart, keys keep their order, and comments are allowed. */
export function parseJson(source: Source): Value {
  return parseNatively(source.text) ?? new ExactJsonReader(source).read()
}

function parseNatively(text: string): Value | undefined {
  if (INEXACT.test(text)) return undefined
  try {
    const parsed: unknown = JSON.parse(text.replace(WHOLE_FLOAT, WRAPPED_FLOAT))
    return typeof parsed === 'object' ? convert(parsed, 1) : undefined
  } catch {
    // The exact reader accepts more, and says what is wrong with the rest.
    return undefined
  }
}

function convert(parsed: unknown, depth: number): Value {
  if (typeof parsed === 'string' || typeof parsed === 'boolean' || parsed === null) return parsed
  if (typeof parsed === 'number') return Number.isInteger(parsed) ? parsed + 0 : new PFloat(parsed)
  if (depth > MAX_JSON_DEPTH) throw new RangeError('too deep')
  if (Array.isArray(parsed)) return convertItems(parsed, depth)
  const fields = parsed as Record<string, unknown>
  const hash = new PHash()
  for (const key in fields) {
    if (key === FLOAT_KEY) return new PFloat(Number(fields[key]))
    hash.set(key, convert(fields[key], depth + 1))
  }
  return hash
}

function convertItems(items: readonly unknown[], depth: number): Value[] {
  return items.map((item) => convert(item, depth + 1))
}
