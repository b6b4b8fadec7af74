import { existsSync } from 'node:fs'
import { pathList } from '@pupcat/compiler'
import { portablePath } from '@pupcat/fleet'
import type { Settings, Workspace } from '@pupcat/site'
import type { Checkout } from '../git/checkout.ts'
import { type Checkouts, refPaths } from '../git/checkouts.ts'
import { Repository } from '../git/repository.ts'
import type { DiffSideLabel } from '../reports/diff-report.ts'
import type { DiffOptions, DiffSide } from './options.ts'
import { checkModulePath, onCheckout, withSideOptions } from './sides.ts'

export interface OpenSide {
  readonly settings: Settings
  /** This and `ref` are undefined for the working tree. */
  readonly checkout: Checkout | undefined
  readonly ref: string | undefined
  readonly label: DiffSideLabel
}

/** The old side and the new. */
export function openSides(
  { site: { settings }, keeper }: Workspace,
  { from, to = {} }: DiffOptions,
  checkouts: Checkouts,
): [OpenSide, OpenSide] {
  const usesGit = from.ref !== undefined || to.ref !== undefined
  const { directory } = settings.layout
  const repository = usesGit ? Repository.around(existsSync(directory) ? directory : settings.root) : undefined
  if (repository) keeper?.watch(...refPaths(repository))
  const open = (side: DiffSide, name: string): OpenSide => {
    const commit = side.ref === undefined ? undefined : repository?.commit(side.ref)
    const checkout = repository && commit ? checkouts.open(name, repository, commit) : undefined
    const own = withSideOptions(settings, side)
    const label = {
      label: side.ref ?? 'working tree',
      commit: commit ?? repository?.findCommit('HEAD'),
      compat: own.evaluator.compat,
      modulePath: pathList(side.modulePath)?.map((folder) => portablePath(folder, settings.root)),
      legacyFacts: side.legacyFacts,
    }
    checkModulePath(side, checkout)
    return { settings: checkout ? onCheckout(own, checkout) : own, checkout, ref: side.ref, label }
  }
  return [open(from, 'from'), open(to, 'to')]
}

/** Whether each side has a module path of its own. */
export function hasModulesMoved(from: OpenSide, to: OpenSide): boolean {
  return String(from.settings.layout.modulePath) !== String(to.settings.layout.modulePath)
}
