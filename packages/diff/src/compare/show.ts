import { isUtf8 } from 'node:buffer'
import { dataJson, quoteJson, TYPE_KEY, VALUE_KEY } from '@pupcat/catalog'
import { PHash, type Value } from '@pupcat/types'
import type { Shown } from './change.ts'
import { diffLines } from './lines.ts'
import { isSensitiveData, REDACTED, REDACTED_NEW, REDACTED_OLD, type Secrets } from './secrets.ts'
import type { FileContent } from './sources.ts'
import { holdsRichValue, written } from './written.ts'

/** A collection with more JSON than this is shown as a diff with one element a line. */
const LONGEST_INLINE = 100
/** A longer Binary that is no text shows only its size. */
const MOST_WRITTEN_BYTES = 24

/** Shows two values that are known to differ. Each is rich data, or undefined on a side that has none. */
export function showValues(old: Value | undefined, now: Value | undefined, secrets: Secrets): Shown {
  if (isSensitiveData(old) || isSensitiveData(now)) return { hidden: 'sensitive' }
  if ([old, now].every((data) => data === undefined || bytesOf(data))) {
    return showBinaries(old, now, secrets)
  }
  const sides = [redact(old, now, REDACTED_OLD, secrets), redact(now, old, REDACTED_NEW, secrets)]
  const [before, after] = sides.map((data) => (data === undefined ? undefined : dataJson(data)))
  if (before === after) return { hidden: 'sensitive' }
  const given = sides.filter((data) => data !== undefined)
  const linesOf = (text: (data: Value) => string): Shown => {
    const [oldText = '', newText = ''] = sides.map((data) => (data === undefined ? '' : text(data)))
    return { lines: diffLines(oldText, newText) }
  }
  if (given.every((data) => typeof data === 'string') && given.some((text) => text.includes('\n')))
    return linesOf(String)
  const isLong = Math.max(before?.length ?? 0, after?.length ?? 0) > LONGEST_INLINE
  const spreads = isLong && given.some((data) => typeof data === 'object')
  const isRich = given.some(holdsRichValue)
  const layOut = isRich ? written : spread
  const shown = spreads ? linesOf((data) => `${layOut(data, '')}\n`) : { before, after }
  const fitsLine = isRich && (!spreads || given.every((data) => written(data).length <= LONGEST_INLINE))
  return fitsLine ? { ...shown, written: writtenPair(sides) } : shown
}

function showBinaries(old: Value | undefined, now: Value | undefined, secrets: Secrets): Shown {
  const contents = [old, now].map(bytesOf)
  const shown = showFiles(contents[0], contents[1], secrets)
  const mayWrite = (bytes: Buffer | undefined): boolean =>
    !bytes ||
    (bytes.length <= MOST_WRITTEN_BYTES &&
      [bytes.toString(), bytes.toString('base64')].every((text) => secrets.scrub(text) === text))
  return shown.lines || shown.hidden || !contents.every(mayWrite)
    ? shown
    : { ...shown, written: writtenPair([old, now]) }
}

function writtenPair(sides: readonly (Value | undefined)[]): Shown['written'] {
  const [before, after] = sides.map((data) => (data === undefined ? undefined : written(data)))
  return { before, after }
}

/** Shows two files that are known to differ. */
export function showFiles(before: FileContent | undefined, after: FileContent | undefined, secrets: Secrets): Shown {
  const [old, now] = [before, after].map((content) => (content === undefined ? '' : textOf(content)))
  if (old === undefined || now === undefined) return { before: sizeOf(before), after: sizeOf(after) }
  const [oldText, newText] = [secrets.scrub(old), secrets.scrub(now)]
  return before && after && oldText === newText ? { hidden: 'sensitive' } : { lines: diffLines(oldText, newText) }
}

export function textOf(content: FileContent | undefined): string | undefined {
  const isText = typeof content === 'object' && !content.includes(0) && isUtf8(content)
  return isText ? Buffer.from(content).toString() : undefined
}

function sizeOf(content: FileContent | undefined): string | undefined {
  return content === undefined ? undefined : `${typeof content === 'number' ? content : content.length} bytes`
}

function bytesOf(data: Value | undefined): Buffer | undefined {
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
