import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import type { EvaluatorOptions } from '@pupcat/evaluator'
import { defaultCacheDirectory, type LayoutOptions } from '@pupcat/loader'
import { applyConfig } from '../config/apply-config.ts'
import { findConfig } from '../config/find-config.ts'
import { resolveSecrets, resolveSite, type SiteSettings } from '../site/settings.ts'
import { discover, pathList } from './discover.ts'
import type { EnvironmentOptions } from './options.ts'

/** An environment's options with all defaults filled in and all paths absolute. Plain data, so workers can be sent it. */
export interface Settings {
  readonly layout: LayoutOptions
  readonly evaluator: EvaluatorOptions
  readonly site: SiteSettings
  /** The folder that the user works in: the root of the repository, which may hold several environments. */
  readonly root: string
  /** Whether there is a sign of Puppet code there. Without it, only code given as a string makes sense. */
  readonly holdsCode: boolean
  readonly factsDirectory: string
  readonly facterDb: string | undefined
  readonly debug: boolean
}

export function resolveSettings(asked: EnvironmentOptions): Settings {
  const root = existing('The folder', asked.directory) ?? process.cwd()
  const config = findConfig(root, asked.config)
  const options = config ? applyConfig(config, asked) : asked
  const { name = 'production', compat = 8 } = options
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined)
  const limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) }
  const found = discover(root, name, options)
  const cacheDirectory = options.cacheDirectory === undefined ? defaultCacheDirectory() : options.cacheDirectory
  const strict = compat === 8 ? 'error' : 'warning'
  return {
    layout: {
      strict,
      name,
      directory: found.directory,
      modules: found.modules,
      baseModulePath: pathList(options.baseModulePath) ?? [],
      modulePath: pathList(options.modulePath),
      vendorModuleDirectory: options.vendorModuleDirectory && resolve(options.vendorModuleDirectory),
      manifest: existing('The manifest', options.manifest),
      hieraConfig: existing('The Hiera configuration', options.hieraConfig),
      moduleLibs: options.moduleLibs ?? false,
      allowRead: (options.allowRead ?? []).map((path) => resolve(path)),
      mapPath: (options.mapPath ?? []).map(({ from, to }) => ({ from, to: resolve(to) })),
      cacheDirectory: cacheDirectory && resolve(cacheDirectory),
      limits,
    },
    evaluator: {
      compat,
      strict,
      strictVariables: compat === 8,
      ruby: options.ruby ?? 'auto',
      allowExec: options.allowExec ?? false,
      ...resolveSecrets(options),
      limits,
    },
    site: resolveSite(options, root, config),
    root,
    holdsCode: found.holdsCode,
    factsDirectory: existing('The facts folder', options.factsDirectory) ?? join(root, 'facts'),
    facterDb: existing('The FacterDB folder', options.facterDb),
    debug: options.debug ?? false,
  }
}

/** A mistyped path must not quietly compile to something else. */
function existing(what: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined
  if (!existsSync(path)) throw new PuppetError('BAD_CONFIG', `${what} ${resolve(path)} does not exist`)
  return resolve(path)
}
