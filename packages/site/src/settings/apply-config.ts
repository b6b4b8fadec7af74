import { existsSync, statSync } from 'node:fs'
import { delimiter, dirname, isAbsolute, join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { parseSetting } from '@pupcat/evaluator'
import type { Config } from '../config/config.ts'
import type { EnvironmentOptions } from './options.ts'

type Paths = NonNullable<Config['data']['paths']>
type ListKey = 'environments' | 'modules' | 'base_modules'

/** `given`, with what it leaves open filled in from the file. A path of the file's is checked even where a flag wins. */
export function applyConfig(config: Config, given: EnvironmentOptions): EnvironmentOptions {
  const { data } = config
  const paths = data.paths ?? {}
  const list = (key: ListKey): string[] | undefined => {
    const written = paths[key]
    const entries = typeof written === 'string' ? written.split(delimiter) : written
    return entries?.map((entry, at) => config.path(entry, ['paths', key, at]))
  }
  const single = (key: Exclude<keyof Paths, ListKey | 'map'>, flag: string | undefined): string | undefined => {
    const path = paths[key] && config.path(paths[key], ['paths', key])
    if (flag !== undefined || path === undefined || existsSync(path)) return flag ?? path
    throw config.error(`${path} does not exist`, ['paths', key])
  }
  const [environments, modules, baseModules] = [list('environments'), list('modules'), list('base_modules')]
  const options: EnvironmentOptions = {
    ...given,
    name: given.name ?? data.environment,
    compat: given.compat ?? data.compat,
    implementation: given.implementation ?? data.implementation,
    strict: given.strict ?? (data.strict === false ? 'off' : data.strict),
    strictVariables: given.strictVariables ?? data.strict_variables,
    settings: { ...checkedSettings(config), ...given.settings },
    serverFacts: { ...data.server_facts, ...given.serverFacts },
    moduleLibs: given.moduleLibs ?? data.module_libs,
    environmentPath: given.environmentPath ?? environments,
    modulePath: given.modulePath ?? modules,
    baseModulePath: given.baseModulePath ?? baseModules,
    vendorModuleDirectory: single('vendor_modules', given.vendorModuleDirectory),
    manifest: single('manifest', given.manifest),
    hieraConfig: single('hiera_config', given.hieraConfig),
    factsDirectory: single('facts', given.factsDirectory),
    facterDb: single('facterdb', given.facterDb),
    enc: single('classifier', given.enc),
    mapPath: mappings(config, given.mapPath ?? []),
    onceover: given.onceover ?? data.onceover,
    collectExported: given.collectExported ?? (given.puppetdb ? undefined : data.collect_exported),
    eyamlPlaceholders: given.eyamlPlaceholders ?? (given.eyamlKey ? undefined : data.eyaml_placeholders),
  }
  checkImpliedGrants(config, given, options)
  return options
}

/** The folder that holds the code, if the file names one. */
export function configuredCodeFolder(config: Config): string | undefined {
  const written = config.data.paths?.code
  const folder = written && config.path(written, ['paths', 'code'])
  if (folder === undefined || existsSync(folder)) return folder
  throw config.error(`${folder} does not exist`, ['paths', 'code'])
}

function checkedSettings(config: Config): EnvironmentOptions['settings'] {
  for (const [name, value] of Object.entries(config.data.settings ?? {})) {
    try {
      parseSetting(name, value)
    } catch (error) {
      throw error instanceof PuppetError ? config.error(error.message, ['settings', name], error.hint) : error
    }
  }
  return config.data.settings
}

function mappings(config: Config, given: NonNullable<EnvironmentOptions['mapPath']>): EnvironmentOptions['mapPath'] {
  const own = Object.entries(config.data.paths?.map ?? {}).map(([from, to]) => {
    const keys = ['paths', 'map', from]
    if (isAbsolute(from)) return { from, to: config.path(to, keys) }
    if (from.startsWith('./')) return { from: config.path(from, keys), to: config.path(to, keys) }
    throw config.error(`'${from}' must be an absolute path`, keys, "One of the repository starts with './'.")
  })
  return [
    ...given,
    ...own.filter(({ from }) => !given.some((mapping) => `${from}/`.startsWith(join(mapping.from, '/')))),
  ]
}

/** Some options also make nearby paths readable, and those must stay inside the repository too. */
function checkImpliedGrants(config: Config, given: EnvironmentOptions, options: EnvironmentOptions): void {
  const { paths, environment } = config.data
  if (paths?.hiera_config) config.path(dirname(config.path(paths.hiera_config, [])), ['paths', 'hiera_config'])
  if (given.enc === undefined && options.enc !== undefined && !statSync(options.enc).isDirectory()) {
    const hint = 'A program can be given only with --enc.'
    throw config.error("'paths.classifier' must be a folder of answers", ['paths', 'classifier'], hint)
  }
  if (given.environmentPath !== undefined || (paths?.environments ?? environment) === undefined) return
  const keys = paths?.environments ? ['paths', 'environments'] : ['environment']
  for (const folder of options.environmentPath ?? [
    join(configuredCodeFolder(config) ?? config.file.root, 'environments'),
  ]) {
    config.path(join(folder, options.name ?? 'production'), keys)
  }
}
