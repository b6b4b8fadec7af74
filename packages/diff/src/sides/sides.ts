import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isPresent, pathBelow, pathList, realPath, releaseOptions } from '@pupcat/compiler'
import { PuppetError, unlessFaulty } from '@pupcat/diagnostics'
import { Layout, type LayoutOptions, type PathMapping } from '@pupcat/loader'
import type { Settings } from '@pupcat/site'
import type { Checkout } from '../git/checkout.ts'
import type { DiffSide } from './options.ts'

/** `settings` with a side's own Puppet release and module path. */
export function withSideOptions(settings: Settings, side: DiffSide): Settings {
  const { compat = settings.evaluator.compat } = side
  const modulePath = pathList(side.modulePath)
  const release = releaseOptions(compat, settings.strictness)
  return {
    ...settings,
    layout: { ...settings.layout, ...release.layout, modulePath: modulePath ?? settings.layout.modulePath },
    evaluator: { ...settings.evaluator, ...release.evaluator },
  }
}

/** A mistyped folder must not pass for a side with fewer modules. */
export function checkModulePath(side: DiffSide, checkout: Checkout | undefined): void {
  for (const folder of pathList(side.modulePath) ?? []) {
    if (existsSync(folder) || (checkout && existsSync(inCheckout(folder, checkout) ?? folder))) continue
    throw new PuppetError('BAD_CONFIG', `The module folder ${folder} does not exist`)
  }
}

/**
 * `settings` that read the repository's files from `checkout`. The code still sees the working tree's paths,
 * so a path that ends up in a catalog is the same on both sides.
 */
export function onCheckout(settings: Settings, checkout: Checkout): Settings {
  const { layout } = settings
  borrowOptions(layout, checkout)
  const given = layout.mapPath.map(({ from, to }) => ({ from, to: inCheckout(to, checkout) ?? to }))
  const mapped = (paths: readonly string[]): LayoutOptions => ({
    ...layout,
    mapPath: [...given, ...checkoutMappings(paths, checkout)],
  })
  const named = namedPaths(settings)
  const modulePath = modulePathOf(mapped(named))
  borrowModules(modulePathOf(layout).concat(modulePath), checkout)
  const modules = modulePath.flatMap((folder) => moduleNames(folder).map((name) => `${folder}/${name}`))
  return { ...settings, layout: mapped([...named, ...modulePath, ...modules]) }
}

/** The options hold for both sides, so what they name must exist on both. */
function borrowOptions(layout: LayoutOptions, checkout: Checkout): void {
  const { hieraConfig, manifest, vendorModuleDirectory, mapPath } = layout
  const named = [hieraConfig && globalLayer(hieraConfig, checkout), manifest, vendorModuleDirectory]
  for (const path of [...named, ...mapPath.map(({ to }) => to)]) {
    // A commit without the environment itself is a change, not a missing option.
    if (path === undefined || !existsSync(path) || pathBelow(path, layout.directory) !== undefined) continue
    const inside = inRepository(path, checkout)?.slice(1)
    if (inside) checkout.borrowOption(inside)
  }
}

/** A `hiera.yaml` in a folder that git knows nothing of comes with the data beside it. */
function globalLayer(hieraConfig: string, checkout: Checkout): string {
  const folder = inRepository(dirname(hieraConfig), checkout)?.slice(1)
  const isApart = folder && !checkout.isTracked(folder) && !isPresent(join(checkout.folder, folder))
  return isApart ? dirname(hieraConfig) : hieraConfig
}

function namedPaths({ root, layout }: Settings): string[] {
  const { directory, baseModulePath, modulePath = [], allowRead, vendorModuleDirectory, manifest, hieraConfig } = layout
  const optional = [vendorModuleDirectory, manifest, hieraConfig && dirname(hieraConfig)].flatMap((path) => path ?? [])
  return [root, directory, ...baseModulePath, ...modulePath, ...allowRead, ...optional]
}

/** The repository, and every other spelling of a part of it: a path may reach it through a link from outside. */
function checkoutMappings(paths: readonly string[], checkout: Checkout): PathMapping[] {
  const mappings = [{ from: checkout.repository.top, to: checkout.folder, checkout: true }]
  for (const path of paths.toSorted()) {
    const to = mappings.some(({ from }) => pathBelow(from, path) !== undefined) ? undefined : inCheckout(path, checkout)
    if (to !== undefined) mappings.push({ from: path, to, checkout: true })
  }
  return mappings
}

export function inCheckout(path: string, checkout: Checkout): string | undefined {
  const inside = inRepository(path, checkout)
  return inside === undefined ? undefined : checkout.folder + inside
}

export function inRepository(path: string, { repository }: Checkout): string | undefined {
  return pathBelow(repository.top, path) ?? pathBelow(repository.top, realPath(path) ?? path)
}

/** Empty where `environment.conf` is broken: each node then reports that. */
export function modulePathOf(options: LayoutOptions): string[] {
  return unlessFaulty(() => new Layout(options).modulePath) ?? []
}

function moduleNames(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^[a-z]\w*$/.test(name))
  } catch {
    return []
  }
}

/** Takes the modules that git does not hold from the working tree. */
function borrowModules(modulePath: readonly string[], checkout: Checkout): void {
  const folders = [...new Set(modulePath)]
  for (const [rank, folder] of folders.entries()) {
    const inside = inRepository(folder, checkout)?.slice(1)
    if (inside === undefined) continue
    const later = folders.slice(rank + 1).flatMap((other) => [other, inCheckout(other, checkout) ?? other])
    for (const name of moduleNames(folder)) {
      // A new copy among the site's own modules, in front of another of that name, is part of the change.
      const isFork = checkout.isTracked(inside) && later.some((other) => isPresent(`${other}/${name}`))
      if (!isFork) checkout.borrowModule(join(inside, name))
    }
  }
}
