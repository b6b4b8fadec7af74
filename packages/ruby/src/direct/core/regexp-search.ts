import type { PRegexp } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Frame } from '../runtime/frame.ts'
import { type MatchData, remember, searchable } from './regexp.ts'

/** The last match that starts at or before an offset. Sets `$~`. */
export function searchBack(frame: Frame, regexp: PRegexp, text: string, offset: number): MatchData | null {
  if (regexp.source.includes('\\G') || regexp.source.includes('\\K')) decline('a backward search with this pattern')
  let last: RegExpExecArray | null = null
  for (let match = regexp.exec(searchable(text)); match && match.index <= offset; ) {
    last = match
    const next = match.index + ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1)
    match = next > text.length ? null : regexp.exec(text, next)
  }
  return remember(frame, last)
}
