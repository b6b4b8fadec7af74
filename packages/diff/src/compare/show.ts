import { isUtf8 } from 'node:buffer'
import { dataJson, quoteJson, TYPE_KEY, VALUE_KEY } from '@pupcat/catalog'
import { PHash, type Value } from '@pupcat/types'
import type { Shown } from './change.ts'
import { diffLines } from './lines.ts'
import { isSensitiveData, REDACTED, REDACTED_NEW, REDACTED_OLD, type Secrets } from './secrets.ts'
import type { FileContent } from './sources.ts'

/** A collection with more JSON than this is shown as a diff with one element a line. */
const LONGEST_INLINE = 100

/** Shows two values that are known to differ. Each is rich data, or undefined on a side that has none. */
export function showValues(old: Value | undefined, now: Value | undefined, secrets: Secrets): Shown {
  if (isSensitiveData(old) || isSensitiveData(now)) return { hidden: 'sensitive' }
  if ([old, now].every((data) => data === undefined || bytesOf(data))) {
    const [oldBytes, newBytes] = [old, now].map(bytesOf)
    return showFiles(oldBytes, newBytes, secrets)
  }
  const sides = [redact(old, now, REDACTED_OLD, secrets), redact(now, old, REDACTED_NEW, secrets)]
  const [before, after] = sides.map((data) => (data === undefined ? undefined : dataJson(data)))
  if (before === after) return { hidden: 'sensitive' }
  const given = sides.filter((data) => data !== undefined)
  const isLong = Math.max(before?.length ?? 0, after?.length ?? 0) > LONGEST_INLINE
  const asText = given.every((data) => typeof data === 'string') && given.some((text) => text.includes('\n'))
  if (!asText && !(isLong && given.some((data) => typeof data === 'object'))) return { before, after }
  const [oldText = '', newText = ''] = sides.map((data) => {
    if (data === undefined) return ''
    return asText ? String(data) : `${spread(data, '')}\n`
  })
  return { lines: diffLines(oldText, newText) }
}

/** Shows two files that are known to differ. */
export function showFiles(before: FileContent | undefined, after: FileContent | undefined, secrets: Secrets): Shown {
  const [old, now] = [before, after].map((content) => (content === undefined ? '' : textOf(content)))
  if (old === undefined || now === undefined) return { before: sizeOf(before), after: sizeOf(after) }
  const [oldText, newText] = [secrets.scrub(old), secrets.scrub(now)]
  return before && after && oldText === newText ? { hidden: 'sensitive' } : { lines: diffLines(oldText, newText) }
}

function textOf(content: FileContent): string | undefined {
  const isText = typeof content !== 'number' && !content.includes(0) && isUtf8(content)
  return isText ? Buffer.from(content).toString() : undefined
}

function sizeOf(content: FileContent | undefined): string | undefined {
  return content === undefined ? undefined : `${typeof content === 'number' ? content : content.length} bytes`
}

function bytesOf(data: Value | undefined): Uint8Array | undefined {
  if (!(data instanceof PHash) || data.get(TYPE_KEY) !== 'Binary') return undefined
  return Buffer.from(String(data.get(VALUE_KEY)), 'base64')
}

/** Hides what is Sensitive in `data`, and what stands where `other` has a Sensitive: it may be the old password. */
function redact(
  data: Value | undefined,
  other: Value | undefined,
  marker: string,
  secrets: Secrets,
): Value | undefined {
  if (data === undefined) return undefined
  if (isSensitiveData(data) || isSensitiveData(other)) {
    return other === undefined || dataJson(data) === dataJson(other) ? REDACTED : marker
  }
  if (Array.isArray(data)) {
    return data.map((item, at) => redact(item, Array.isArray(other) ? other[at] : undefined, marker, secrets) ?? null)
  }
  if (data instanceof PHash) {
    return new PHash(
      Array.from(data.entries(), ([key, item]) => [
        secrets.scrub(String(key)),
        redact(item, other instanceof PHash ? other.get(key) : undefined, marker, secrets) ?? null,
      ]),
    )
  }
  const scrubbed = secrets.scrub(String(data))
  return scrubbed === String(data) ? data : scrubbed
}

/** JSON with one element a line, and no commas to make a neighbour's line differ. */
function spread(data: Value, indent: string): string {
  const inner = `${indent}  `
  if (Array.isArray(data) && data.length > 0) {
    return `[\n${data.map((item) => `${inner}${spread(item, inner)}\n`).join('')}${indent}]`
  }
  if (!(data instanceof PHash) || data.size === 0) return dataJson(data)
  const entries = Array.from(
    data.entries(),
    ([key, item]) => `${inner}${quoteJson(String(key))}: ${spread(item, inner)}\n`,
  )
  return `{\n${entries.join('')}${indent}}`
}
