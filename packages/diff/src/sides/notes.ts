import type { Settings } from '@pupcat/site'
import type { Checkout } from '../git/checkout.ts'

/**
 * Warnings about what a side lacks because git does not hold it. A side without a checkout is the working tree.
 * `isReplaced` tells of a path in the repository that `--install` gave each side its own module there.
 */
export function gitNotes(
  settings: Settings,
  checkouts: readonly [Checkout | undefined, Checkout | undefined],
  isReplaced: (path: string) => boolean,
): string[] {
  if (!checkouts.some(Boolean)) return []
  const notes: string[] = []
  for (const checkout of checkouts) {
    if (!checkout?.borrowedOptions.length) continue
    const paths = checkout.borrowedOptions.join(', ')
    notes.push(`The commit ${checkout.commit.slice(0, 7)} lacks ${paths}, so the working tree's stood in for it.`)
  }
  const doubtful = new Set(checkouts.flatMap((checkout) => checkout?.doubtfulModules ?? []))
  const untracked = [...doubtful].filter((path) => !isReplaced(path)).sort()
  if (untracked.length > 0) {
    notes.push(
      `Git does not hold ${untracked.join(', ')}, so both sides had the working tree's. If that is new work, git add it.`,
    )
  }
  if (settings.evaluator.allowExec) notes.push("generate() ran the working tree's programs on both sides.")
  return notes
}
