import type { StructuredPatchHunk } from 'diff'
import { structuredPatch } from './line-diff.lazy.ts'

const CONTEXT_LINES = 2
/** The search costs the square of this. A bound on edits, unlike one on time, gives every machine the same answer. */
const MOST_EDITS = 2000

/** The hunks of a unified diff. */
export function diffLines(before: string, after: string): string[] {
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_EDITS }
  const patch = before && after ? structuredPatch('', '', before, after, '', '', options) : undefined
  if (!patch) return [...marked('-', before), ...marked('+', after)]
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ])
}

function marked(sign: string, text: string): string[] {
  if (text === '') return []
  return text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => sign + line)
}

/** Each run of changed lines, with no lines around it. Lines count from 1. */
export function changedRanges(before: string, after: string): StructuredPatchHunk[] {
  const options = { context: 0, maxEditLength: MOST_EDITS }
  const patch = before && after ? structuredPatch('', '', before, after, '', '', options) : undefined
  if (patch) return patch.hunks
  const [old, now] = [marked('-', before), marked('+', after)]
  return [{ oldStart: 1, oldLines: old.length, newStart: 1, newLines: now.length, lines: [...old, ...now] }]
}
