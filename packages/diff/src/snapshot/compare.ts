import { compareText } from '@pupcat/fleet'
import { diffLines } from '../compare/lines.ts'
import type { Snapshot } from './snapshot.ts'
import { writeResource } from './write.ts'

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
  const lines = before.split('\n').map((line) => ` ${line}`)
  // In place of a hunk's line numbers come the resource, and the parameter that the hunk starts in.
  return diffLines(before, after).flatMap((line, at) => {
    const start = /^@@ -(\d+)/.exec(line)?.[1]
    if (start === undefined) return [line]
    const first = Number(start) - 1
    const heading = at === 0 && first > 0 ? lines.slice(0, 1) : []
    const owner = lines.findLastIndex((other, index) => index <= first && /^ {3}[\w"]/.test(other))
    if (owner === first || owner < 0) return [...heading, ...(first > 1 ? ['   ...'] : [])]
    return [...heading, ...lines.slice(owner, owner + 1), ...(first > owner + 1 ? ['     ...'] : [])]
  })
}
