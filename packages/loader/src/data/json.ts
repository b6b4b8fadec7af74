import type { Source } from '@pupcat/diagnostics'
import { PFloat, PHash, type Value } from '@pupcat/types'
import { ExactJsonReader, MAX_JSON_DEPTH } from './json-reader.ts'

/** What `JSON.parse` would lose: a Float that is whole, an Integer that is not safe, the place of a key like "80". */
const INEXACT = /[:,[]\s*-?\d(?:\d*\.0+(?!\d)|[\d.]{15}|[\d.]*[eE])|"(?:\d|\\u003\d)+"\s*:/

/** Ruby's `JSON.parse`: Integer and Float stay apart, keys keep their order, and comments are allowed. */
export function parseJson(source: Source): Value {
  return parseNatively(source.text) ?? new ExactJsonReader(source).read()
}

function parseNatively(text: string): Value | undefined {
  if (INEXACT.test(text)) return undefined
  try {
    const parsed: unknown = JSON.parse(text)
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
  if (Array.isArray(parsed)) return parsed.map((item) => convert(item, depth + 1))
  const fields = parsed as Record<string, unknown>
  const hash = new PHash()
  for (const key in fields) hash.set(key, convert(fields[key], depth + 1))
  return hash
}
