import { charWidthAt, isSpace } from '../values/text.ts'
import { PRegexp } from './regexp.ts'
import { escapeRegexp } from './source-text.ts'

/**
 * Ruby's `String#split`. A single space or null splits on runs of white space. A positive limit caps the
 * number of fields; without a limit, empty fields at the end are dropped.
 */
export function rubySplit(text: string, separator: string | PRegexp | null, limit = 0): string[] {
  if (text === '') return []
  if (limit === 1) return [text]
  let fields: string[]
  if (separator === null || separator === ' ') fields = splitOnSpace(text, limit)
  else if (separator instanceof PRegexp) fields = splitOnPattern(text, separator, limit)
  else if (separator !== '' && limit <= 0) fields = text.split(separator)
  else fields = splitOnPattern(text, new PRegexp(escapeRegexp(separator)), limit)
  if (limit === 0) while (fields.at(-1) === '') fields.pop()
  return fields
}

function splitOnSpace(text: string, limit: number): string[] {
  const fields: string[] = []
  let index = 0
  for (;;) {
    while (isSpace(text.charCodeAt(index))) index++
    const start = index
    if (fields.length === limit - 1) index = text.length
    while (index < text.length && !isSpace(text.charCodeAt(index))) index++
    fields.push(text.slice(start, index))
    if (index === text.length) return fields
  }
}

function splitOnPattern(text: string, regexp: PRegexp, limit: number): string[] {
  const fields: string[] = []
  let start = 0
  let from = 0
  for (let count = 1; count !== limit && from <= text.length; ) {
    const found = regexp.exec(text, from)
    if (!found) break
    // An empty match at the start of a field separates nothing.
    if (found[0] === '' && found.index === start) {
      from = start + charWidthAt(text, start)
      continue
    }
    fields.push(text.slice(start, found.index))
    for (const group of found.slice(1)) if (group !== undefined) fields.push(group)
    start = from = found.index + found[0].length
    count++
  }
  fields.push(text.slice(start))
  return fields
}
