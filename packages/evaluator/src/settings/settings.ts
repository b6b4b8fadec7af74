import { dirname, resolve } from 'node:path'
import { PFloat, PHash, stringify, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'
import { serverVersion } from '../request.ts'
import { parseBoolean, parseDuration } from './parse-setting.ts'
import { IN_PUPPET_7, type SettingValue, stockSettings } from './stock.ts'

const PATH_SETTINGS = [
  'environmentpath',
  'modulepath',
  'basemodulepath',
  'vendormoduledir',
  'manifest',
  'hiera_config',
  'config_version',
]

/** `$settings::name`. Undefined when Puppet has no such setting. */
export function settingsVariable(compilation: Compilation, name: string): Value | undefined {
  if (name === 'all_local') return allSettings(compilation)
  const value = setting(compilation, name)
  if (value === Number.POSITIVE_INFINITY) return new PFloat(value)
  if (typeof value !== 'object' || value === null) return value
  // Puppet splits each server from its port, and each header from its value.
  return value.map((item) => (name === 'server_list' || name === 'http_extra_headers' ? item.split(':') : item))
}

/**
 * Whether the server can send values that JSON lacks. Puppet 8 falls back on its own setting when `environment.conf`
 * turns rich data off, so there both must say no.
 */
export function sendsRichData(compilation: Compilation): boolean {
  const { compat, settings } = compilation.options
  return setting(compilation, 'rich_data') !== false || (compat === 8 && settings?.rich_data !== false)
}

function allSettings(compilation: Compilation): PHash {
  const all = new PHash()
  for (const name of stockSettings().keys()) {
    const value = settingsVariable(compilation, name)
    if (value !== undefined) all.set(name, value)
  }
  return all
}

function setting(compilation: Compilation, name: string): SettingValue | undefined {
  const { compat, settings = {} } = compilation.options
  const given = Object.hasOwn(settings, name) ? settings[name] : undefined
  const own = fromEnvironmentConf(compilation, name) ?? given ?? fromOptions(compilation, name)
  if (PATH_SETTINGS.includes(name)) compilation.asked.location = true
  if (own !== undefined) return own
  const stock = compat === 7 && Object.hasOwn(IN_PUPPET_7, name) ? IN_PUPPET_7[name] : stockSettings().get(name)
  if (typeof stock !== 'string') return stock
  if (/^\$\w+$/.test(stock)) return setting(compilation, stock.slice(1))
  return stock.replace(/\$(\w+)/g, (_, other) => String(setting(compilation, other)))
}

function fromEnvironmentConf({ layout }: Compilation, name: string): SettingValue | undefined {
  const text = layout.environmentSettings.get(name)
  if (text === undefined) return undefined
  switch (name) {
    case 'rich_data':
    case 'static_catalogs':
      return parseBoolean(text) ?? text
    case 'environment_timeout':
      return parseDuration(text) ?? text
    case 'environment_data_provider':
      return text
    case 'config_version': {
      const command = text
        .replace(/\$environmentpath\b/g, () => dirname(layout.directory))
        .replace(/\$environment\b/g, layout.name)
      return /^[$/]|^$/.test(command) ? command : resolve(layout.directory, command)
    }
    default:
      return undefined
  }
}

function fromOptions({ layout, options, request }: Compilation, name: string): SettingValue | undefined {
  switch (name) {
    case 'environment':
      return layout.name
    case 'environmentpath':
      return dirname(layout.directory)
    case 'modulepath':
      return layout.modulePath.join(':')
    case 'basemodulepath':
      return layout.options.baseModulePath.join(':')
    case 'vendormoduledir':
      return layout.options.vendorModuleDirectory
    case 'manifest':
      return layout.manifestPath
    case 'hiera_config':
      return layout.options.hieraConfig
    case 'strict':
      return options.strict
    case 'strict_variables':
      return options.strictVariables
    case 'storeconfigs':
      return request.exported !== undefined
    case 'certname':
      return stringify(request.serverFacts.get('servername') ?? 'puppet')
    case 'http_user_agent':
      return `Puppet/${serverVersion(options)} Ruby/3.1 (java)`
    default:
      return undefined
  }
}
