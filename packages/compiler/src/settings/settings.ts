import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import { type EvaluatorOptions, parseSetting } from '@pupcat/evaluator'
import { defaultCacheDirectory, type LayoutOptions } from '@pupcat/loader'
import { confined } from '../files/is-inside.ts'
import { readUserFile } from '../files/read-user-file.ts'
import { discover, pathList } from './discover.ts'
import type { CompilerOptions } from './options.ts'

type Strictness = Pick<CompilerOptions, 'strict' | 'strictVariables'>

/** An environment's options with all defaults filled in and all paths absolute. Plain data, so workers can be sent it. */
export interface CompilerSettings {
  readonly layout: LayoutOptions
  readonly evaluator: EvaluatorOptions
  /** What was asked for, which holds whatever the release of Puppet. */
  readonly strictness: Strictness
  readonly serverFacts: CompilerOptions['serverFacts']
  /** The folder that the user works in: the root of the repository, which may hold several environments. */
  readonly root: string
  /** Whether the folder looks as if it holds Puppet code. If not, only code given as a string can be compiled. */
  readonly holdsCode: boolean
  readonly debug: boolean
  /**
   * False gives each node a new environment and no disk cache, which must change no result. It serves to test that, and
   * is set by the variable `PUPCAT_NO_SHARING`.
   */
  readonly sharing: boolean
  /** Files and folders that shaped these settings, for a watcher. */
  readonly watchedPaths: readonly string[]
}

/** `codeFolder` is the part of the repository `root` that holds the code. */
export function resolveCompilerSettings(
  root: string,
  options: CompilerOptions,
  codeFolder: string = root,
): CompilerSettings {
  const { name = 'production', compat = 8 } = options
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined)
  const limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) }
  const found = discover(codeFolder, name, options)
  const allowRead = (options.allowRead ?? []).map((path) => resolve(path))
  if (options.environmentPath === undefined) confined(found.directory, root, allowRead)
  const cacheDirectory = options.cacheDirectory === undefined ? defaultCacheDirectory() : options.cacheDirectory
  const sharing = !process.env.PUPCAT_NO_SHARING
  const strictness = { strict: options.strict, strictVariables: options.strictVariables }
  const release = releaseOptions(compat, strictness)
  const settings = Object.entries(options.settings ?? {}).map(([key, value]) => [key, parseSetting(key, value)])
  return {
    layout: {
      ...release.layout,
      name,
      directory: found.directory,
      modules: found.modules,
      baseModulePath: pathList(options.baseModulePath) ?? [],
      modulePath: pathList(options.modulePath),
      vendorModuleDirectory: options.vendorModuleDirectory && resolve(options.vendorModuleDirectory),
      manifest: existingPath('The manifest', options.manifest),
      hieraConfig: existingPath('The Hiera configuration', options.hieraConfig),
      moduleLibs: options.moduleLibs ?? false,
      allowRead,
      mapPath: (options.mapPath ?? []).map(({ from, to }) => ({ from, to: resolve(to) })),
      cacheDirectory: sharing ? cacheDirectory && resolve(cacheDirectory) : null,
      limits,
    },
    evaluator: {
      ...release.evaluator,
      implementation: options.implementation,
      settings: Object.fromEntries(settings),
      ruby: options.ruby ?? 'auto',
      allowExec: options.allowExec ?? false,
      ...resolveSecrets(options),
      limits,
    },
    strictness,
    serverFacts: options.serverFacts,
    root,
    holdsCode: found.holdsCode,
    debug: options.debug ?? false,
    sharing,
    watchedPaths: [],
  }
}

/** The options that a release of Puppet decides, but for those that were asked for. */
export function releaseOptions(
  compat: 7 | 8,
  { strict = compat === 8 ? 'error' : 'warning', strictVariables = compat === 8 }: Strictness,
): {
  layout: Pick<LayoutOptions, 'strict'>
  evaluator: Pick<EvaluatorOptions, 'compat' | 'strict' | 'strictVariables'>
} {
  return {
    layout: { strict: strict === 'error' ? 'error' : 'warning' },
    evaluator: { compat, strict, strictVariables },
  }
}

/** A mistyped path must not quietly compile to something else. */
export function existingPath(what: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined
  if (!existsSync(path)) throw new PuppetError('BAD_CONFIG', `${what} ${resolve(path)} does not exist`)
  return resolve(path)
}

function resolveSecrets({
  eyamlKey,
  eyamlPlaceholders,
}: CompilerOptions): Pick<EvaluatorOptions, 'eyamlKey' | 'eyamlPlaceholders'> {
  if (eyamlKey === undefined) return { eyamlPlaceholders }
  if (eyamlPlaceholders) throw new PuppetError('BAD_CONFIG', 'Give an eyaml key or ask for placeholders, not both')
  const path = resolve(eyamlKey)
  return { eyamlKey: { path, pem: readUserFile(path, 'the eyaml key', 'BAD_CONFIG').text } }
}
