import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathBelow, realPath } from '@pupcat/compiler'
import { decodeUserText } from '@pupcat/loader'
import type { Settings } from '@pupcat/site'
import { changedModules } from '@pupcat/site'
import type { Checkout } from '../git/checkout.ts'

/** Warnings about what a side lacks because git does not hold it. A side without a checkout is the working tree. */
export function gitNotes(
  settings: Settings,
  checkouts: readonly [Checkout | undefined, Checkout | undefined],
  modulesMoved: boolean,
): string[] {
  const top = checkouts.find(Boolean)?.repository.top
  if (top === undefined) return []
  const trees = checkouts.map((checkout) => checkout?.folder ?? top)
  const notes: string[] = []

  const folders = [settings.root, settings.layout.directory].map((folder) => pathBelow(top, realPath(folder) ?? folder))
  const modules = [...new Set(folders)].flatMap((inside) => {
    if (inside === undefined) return []
    const [before = '', after = ''] = trees.map((tree) => puppetfile(tree + inside))
    return changedModules(before, after)
  })
  if (modules.length > 0) {
    const consequence = modulesMoved
      ? 'Each side used its own module path.'
      : 'Both sides used the same installed modules, so what their versions change is NOT shown. ' +
        "Install the old side's modules in a folder of their own, and name it in --from-modulepath."
    notes.push(`The Puppetfiles differ: ${modules.join(', ')}. ${consequence}`)
  }

  for (const checkout of checkouts) {
    if (!checkout?.borrowedOptions.length) continue
    const paths = checkout.borrowedOptions.join(', ')
    notes.push(`The commit ${checkout.commit.slice(0, 7)} lacks ${paths}, so the working tree's stood in for it.`)
  }
  const untracked = [...new Set(checkouts.flatMap((checkout) => checkout?.doubtfulModules ?? []))].sort()
  if (untracked.length > 0) {
    notes.push(
      `Git does not hold ${untracked.join(', ')}, so both sides had the working tree's. If that is new work, git add it.`,
    )
  }
  if (settings.evaluator.allowExec) notes.push("generate() ran the working tree's programs on both sides.")
  return notes
}

function puppetfile(folder: string): string {
  const path = join(folder, 'Puppetfile')
  return existsSync(path) && statSync(path).isFile() ? decodeUserText(readFileSync(path)) : ''
}
