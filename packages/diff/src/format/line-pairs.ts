import { diffArrays } from '../compare/line-diff.lazy.ts'

/** A line in stretches that take turns: first one that its counterpart has too, which may be empty, then one that differs. */
export type Stretches = readonly string[]

const MOST_EDITS = 100
const LONGEST_SHARED = 60
const KEPT_ENDS = 20

/** For each line of a unified diff that replaces, or is replaced by, one like it: which of its words differ. */
export function stretchesOf(lines: readonly string[]): Map<number, Stretches> {
  const found = new Map<number, Stretches>()
  const signs = lines.map((line) => line.charAt(0) || ' ').join('')
  for (const { index, 0: run } of signs.matchAll(/-+\+*/g)) {
    const half = run.indexOf('+')
    if (half * 2 !== run.length) continue
    for (let at = index; at < index + half; at++) {
      const pair = compared(lines[at]?.slice(1) ?? '', lines[at + half]?.slice(1) ?? '')
      if (pair && isMostlyShared(...pair)) found.set(at, pair[0]).set(at + half, pair[1])
    }
  }
  return found
}

/** Leaves out the middle of each long stretch that both lines have. */
export function abridged(stretches: Stretches): Stretches {
  return stretches.map((text, at) =>
    at % 2 === 0 && text.length > LONGEST_SHARED
      ? `${text.slice(0, KEPT_ENDS)} … ${text.slice(-KEPT_ENDS)}`.toWellFormed()
      : text,
  )
}

/** Undefined for lines with too many differences. */
function compared(old: string, now: string): [Stretches, Stretches] | undefined {
  const words = (line: string): string[] => line.match(/[^\s,;=|"'()[\]{}]+|./gs) ?? []
  const runs = diffArrays(words(old), words(now), { maxEditLength: MOST_EDITS })
  if (!runs) return undefined
  const side = (lacks: 'added' | 'removed'): Stretches => {
    const stretches = ['']
    for (const { value, added, removed } of runs.filter((run) => !run[lacks])) {
      const isSameSort = stretches.length % 2 === (added || removed ? 0 : 1)
      stretches.push((isSameSort ? stretches.pop() : '') + value.join(''))
    }
    return stretches
  }
  return [side('added'), side('removed')]
}

/** Marks in two lines that have little in common would only be noise. */
function isMostlyShared(...lines: Stretches[]): boolean {
  const length = (parity: number): number =>
    lines.flatMap((stretches) => stretches.filter((_, at) => at % 2 === parity)).join('').length
  return length(1) > 0 && length(0) >= length(1)
}
