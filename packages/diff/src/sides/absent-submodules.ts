import { join } from 'node:path'
import type { Catalog } from '@pupcat/catalog'
import { servedPath } from '@pupcat/check'
import { type NodeRecord, type Problem, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { type Input, isWithin, type Layout } from '@pupcat/loader'
import { sourceRequestOf } from '../compare/sources.ts'
import type { Checkout } from '../git/checkout.ts'

/** A submodule whose commit has not been fetched, so that the working tree's files stand in. Plain data. */
export interface AbsentSubmodule {
  /** From the top of the repository. */
  readonly path: string
  readonly commit: string
  /** Where it is on disk: in the checkout, and in the working tree. */
  readonly folders: readonly string[]
  /** Whether the stand-in hides a difference between the sides. */
  readonly isBumped: boolean
}

/** Those of `checkout`. `other` is the other side's, unless that is the working tree. */
export function absentSubmodules(checkout: Checkout | undefined, other: Checkout | undefined): AbsentSubmodule[] {
  if (!checkout) return []
  return checkout.borrowedSubmodules.map(({ path, commit, standIn }) => ({
    path,
    commit,
    folders: [checkout.folder, checkout.repository.top].map((top) => join(top, path)),
    isBumped: commit !== standIn && commit !== other?.submodules.get(path),
  }))
}

/** The submodules that a node read, or whose files its catalog has the server hand out. */
export function submodulesUsed(
  submodules: readonly AbsentSubmodule[],
  layout: Layout,
  { record, catalog }: { readonly record: NodeRecord; readonly catalog: Catalog },
): AbsentSubmodule[] {
  if (submodules.length === 0) return []
  const served = catalog.declared
    .flatMap((resource) => sourceRequestOf(resource)?.addresses ?? [])
    .flatMap((address) => servedPath(address, layout) ?? [])
  const inputs = [...record.reads.allInputs(), ...served.map((path): Input => `content ${path}`)]
  const pathsOf = (question: RegExp): string[] =>
    layout.answers.pathsBehind(inputs.filter((input) => question.test(input)))
  const [opened, probed] = [pathsOf(/^(content|listing) /), pathsOf(/^(kind|link|permissions) /)]
  // That the folder itself exists is known without its commit.
  const isUsed = (folder: string): boolean =>
    opened.some((path) => isWithin(path, folder)) || probed.some((path) => path !== folder && isWithin(path, folder))
  return submodules.filter(({ folders }) => folders.some(isUsed))
}

/** Why a side that used these cannot be compared, if it cannot. */
export function submoduleProblem(used: readonly AbsentSubmodule[]): Problem | undefined {
  const bumped = used.find(({ isBumped }) => isBumped)
  if (!bumped) return undefined
  const { path, commit } = bumped
  return toProblem(
    new PuppetError('EXTERNAL', `The submodule ${path} has changed, and its commit ${commit} has not been fetched`, {
      hint: `Run 'git submodule update --init --recursive', and then 'git -C ${path} fetch origin ${commit}'.`,
    }),
  )
}

export function submoduleNote({ path }: AbsentSubmodule): string {
  return `The commit of the submodule ${path} has not been fetched, so the working tree's files stood in for it.`
}
