import { basename } from 'node:path'
import { isInside, pathBelow } from '@pupcat/compiler'
import type { PuppetError } from '@pupcat/diagnostics'
import { changedModules, openSideModules, type Side, type SideModules } from '@pupcat/install'
import type { PathMapping } from '@pupcat/loader'
import type { Workspace } from '@pupcat/site'
import type { Checkout } from '../git/checkout.ts'
import { hasModulesMoved, type OpenSide } from './open-side.ts'
import type { DiffOptions } from './options.ts'
import { inCheckout, inRepository, modulePathOf } from './sides.ts'

/** The two sides, and what a reader must know about their modules. */
export interface SidesWithModules {
  readonly from: OpenSide
  readonly to: OpenSide
  readonly notes: readonly string[]
  /** Modules that the sides list differently, although both were compiled with one copy. */
  readonly uncompared?: readonly string[] | undefined
  /** Whether each side has its own module at this path of the repository. */
  isReplaced(path: string): boolean
}

/** Undefined unless `options` ask to install. Close it when the diff is done. */
export function sideModulesFor(workspace: Workspace, { install, signal }: DiffOptions): SideModules | undefined {
  if (!install) return undefined
  const signals = [workspace.signal, signal].filter((one) => one !== undefined)
  const listeners = {
    signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0],
    log: workspace.log.bind(workspace),
  }
  return openSideModules(workspace.site.settings, listeners, install === true ? {} : install)
}

/** Both sides use what is installed, unless each was given a module path. */
export function withInstalledModules(from: OpenSide, to: OpenSide): SidesWithModules {
  const modulesMoved = hasModulesMoved(from, to)
  const changes = (from.checkout ?? to.checkout) && changedModules(from.settings, to.settings)
  const consequence = modulesMoved
    ? 'Each side used its own module path.'
    : 'Both sides used the same installed modules, so what their versions change is NOT shown. Add --install to see it.'
  const subject = changes?.fileName === 'Puppetfile' ? 'Puppetfiles' : `${changes?.fileName} files`
  const notes = changes ? [`The ${subject} differ: ${changes.modules.join(', ')}. ${consequence}`] : []
  return { from, to, notes, uncompared: modulesMoved ? undefined : changes?.modules, isReplaced: () => false }
}

/**
 * Gives each side the modules that it lists, under the working tree's paths. A fault in the old side's list is only a
 * note, so that the change which repairs it can be compared.
 */
export async function withOwnModules(from: OpenSide, to: OpenSide, modules: SideModules): Promise<SidesWithModules> {
  const faults: string[] = []
  const index = from.checkout ?? to.checkout
  const sides = [
    sideOf(from, index, ({ message }) => faults.push(`The old side's modules are incomplete: ${message}`)),
    sideOf(to, index, (error) => {
      throw error
    }),
  ]
  const [old = [], now = []] = await modules.mappingsOf(sides)
  const changed = (index && changedModules(from.settings, to.settings)?.paths) ?? []
  const held = changed.filter((path) => sides.every((side) => side.holds(path))).map((path) => basename(path))
  const heldNote = `Git holds ${held.join(', ')}, so each side had its committed copy, whatever version it lists.`
  return {
    from: withMappings(from, old),
    to: withMappings(to, now),
    notes: [...faults.sort(), ...(held.length > 0 ? [heldNote] : [])],
    isReplaced: (path) =>
      index !== undefined && old.some((mapping) => inRepository(mapping.from, index) === `/${path}`),
  }
}

/** `index` is either side's checkout, which also knows what the working tree's index holds. */
function sideOf(open: OpenSide, index: Checkout | undefined, onFault: (error: PuppetError) => void): Side {
  const { settings, checkout, ref } = open
  const holds = (path: string): boolean => {
    const inside = index && inRepository(path, index)?.slice(1)
    return inside !== undefined && Boolean(checkout ? checkout.holds(inside) : index?.isTracked(inside))
  }
  return {
    settings,
    ref,
    modulePath: modulePathOf(settings.layout),
    holds,
    onDisk: (path) => onDisk(path, open),
    onFault,
  }
}

function onDisk(path: string, { checkout }: OpenSide): string {
  return (checkout && inCheckout(path, checkout)) ?? path
}

function withMappings(open: OpenSide, modules: readonly PathMapping[]): OpenSide {
  const { settings } = open
  // A --map-path may lead into a module.
  const redirected = (mapping: PathMapping): PathMapping => {
    for (const { from, to, granted } of mapping.checkout ? [] : modules) {
      const rest = granted ? pathBelow(onDisk(from, open), mapping.to) : undefined
      if (rest !== undefined && isInside(to + rest, to)) return { ...mapping, to: to + rest }
    }
    return mapping
  }
  const mapPath = [...modules, ...settings.layout.mapPath.map(redirected)]
  return { ...open, settings: { ...settings, layout: { ...settings.layout, mapPath } } }
}
