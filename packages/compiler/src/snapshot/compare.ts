import { compareText } from '../reports/report.ts'
import { structuredPatch } from './patch.lazy.ts'
import type { Snapshot } from './snapshot.ts'
import { writeResource } from './write.ts'

const CONTEXT_LINES = 2
/** Beyond this many changed lines, finding the shortest diff takes too long to be worth it. */
const LONGEST_EDIT = 2000

/** Each resource that differs, as lines that start with a space, `-` or `+`. Empty when none does. */
export function compareSnapshots(stored: Snapshot, current: Snapshot): string[] {
  const [before, after] = [blocksOf(stored), blocksOf(current)]
  const refs = [...new Set([...before.keys(), ...after.keys()])].sort(compareText)
  return refs.flatMap((ref) => compareBlocks(before.get(ref) ?? '', after.get(ref) ?? ''))
}

function blocksOf({ resources }: Snapshot): Map<string, string> {
  const blocks = new Map<string, string>()
  for (const resource of resources) {
    // Two titles that differ only in a secret are the same here.
    const ref = `${resource.type}[${resource.title}]`
    blocks.set(ref, (blocks.get(ref) ?? '') + writeResource(resource))
  }
  return blocks
}

function compareBlocks(before: string, after: string): string[] {
  if (before === after) return []
  const marked = (mark: string, text: string): string[] =>
    text
      .split('\n')
      .slice(0, -1)
      .map((line) => mark + line)
  const options = { context: CONTEXT_LINES, maxEditLength: LONGEST_EDIT }
  const patch = before && after ? structuredPatch('', '', before, after, '', '', options) : undefined
  if (!patch) return [...marked('-', before), ...marked('+', after)]
  const lines = marked(' ', before)
  return patch.hunks.flatMap(({ oldStart, lines: changes }, index) => {
    if (oldStart === 1) return changes
    const skipped = lines.slice(1, oldStart - 1)
    // A hunk in the middle of a long value says whose it is.
    const owner = /^. {2}\S/.test(changes[0] ?? '') ? -1 : skipped.findLastIndex((line) => /^ {3}\S/.test(line))
    const gap = owner === skipped.length - 1 ? [] : [owner < 0 ? '   ...' : '     ...']
    return [...lines.slice(0, index === 0 ? 1 : 0), ...skipped.slice(owner, owner + 1), ...gap, ...changes]
  })
}
