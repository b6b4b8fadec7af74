import { DEFAULT_LIMITS, type EnvironmentOptions } from '@pupcat/api'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { pair, repeated } from './parsers.ts'
import { addSiteFlags, type SiteFlags, siteOptions } from './site.ts'

export interface EnvironmentFlags extends SiteFlags {
  readonly directory?: string
  readonly env?: string
  readonly environmentpath?: string
  readonly basemodulepath?: string
  readonly modulepath?: string
  readonly vendormoduledir?: string
  readonly manifest?: string
  readonly hieraConfig?: string
  readonly factsDir?: string
  readonly facterdb?: string
  readonly compat?: 7 | 8
  readonly implementation?: 'puppet' | 'openvox'
  readonly strict?: 'error' | 'warning' | 'off'
  readonly strictVariables?: boolean
  readonly setting?: [string, string][]
  readonly serverFact?: [string, string][]
  readonly ruby?: 'auto' | 'cruby'
  readonly moduleLibs?: boolean
  readonly cache?: boolean
  readonly debug?: boolean
  readonly allowRead?: string[]
  readonly mapPath?: { from: string; to: string }[]
  readonly allowExec?: boolean
  readonly limit?: [string, number][]
}

/** The flags of every command that opens an environment. Add them after the command's own. */
export function addEnvironmentFlags(command: Command): void {
  command
    .optionsGroup('Environment:')
    .option('-C, --directory <dir>', 'a control repo, a folder with environments/, or a module (default: .)')
    .option('--env <name>', "the environment's name (default: production)")
    .option('--environmentpath <dirs>', 'folders that hold environments')
    .option('--basemodulepath <dirs>', 'modules for all environments')
    .option('--modulepath <dirs>', "replaces the environment's module path")
    .option('--vendormoduledir <dir>', 'replaces the built-in vendored resource types')
    .option('--manifest <path>', 'replaces the site manifest')
    .option('--hiera-config <file>', "the hiera.yaml of Hiera's global layer")
    .option('--facts-dir <dir>', 'holds NODE.json or NODE.yaml for each node (default: facts)')
    .option('--facterdb <dir>', 'a FacterDB folder, whose fact sets --os then names')
    .option('--compat <release>', 'use the defaults of Puppet 7 or 8 (default: 8)', parseCompat)
    .addOption(new Option('--implementation <name>', 'the kind of server').choices(['puppet', 'openvox']))
    .addOption(
      new Option('--strict <level>', "Puppet's strict, whatever --compat says").choices(['error', 'warning', 'off']),
    )
    .option('--strict-variables', 'fail on an unknown variable, whatever --compat says')
    .option('--no-strict-variables', 'leave an unknown variable to --strict')
    .option('--setting <name=value>', "one of the server's settings, for $settings (repeatable)", repeated(parseEntry))
    .option('--server-fact <name=value>', 'an entry of $server_facts (repeatable)', repeated(parseEntry))
    .addOption(new Option('--ruby <engine>', 'cruby runs all module Ruby on CRuby').choices(['auto', 'cruby']))
    .option('--module-libs', "put modules' lib folders on Ruby's load path, as puppet apply does")
    .option('--no-cache', 'neither read nor write the cache of parsed files')
    .option('--debug', 'also show the messages of debug() and info()')
    .optionsGroup('Sandbox:')
    .option('--allow-read <dir>', 'let the code read this folder too (repeatable)', repeated(String))
    .option('--map-path <from=to>', 'find TO when the code asks for FROM (repeatable)', repeated(parseMapping))
    .option('--allow-exec', 'let generate() run programs')
    .option('--limit <name=n>', `change one of ${limitNames()} (repeatable)`, repeated(parseLimit))
  addSiteFlags(command)
}

export function environmentOptions(flags: EnvironmentFlags): EnvironmentOptions {
  return {
    ...siteOptions(flags),
    name: flags.env,
    directory: flags.directory,
    environmentPath: flags.environmentpath,
    baseModulePath: flags.basemodulepath,
    modulePath: flags.modulepath,
    vendorModuleDirectory: flags.vendormoduledir,
    manifest: flags.manifest,
    hieraConfig: flags.hieraConfig,
    factsDirectory: flags.factsDir,
    facterDb: flags.facterdb,
    compat: flags.compat,
    implementation: flags.implementation,
    strict: flags.strict,
    strictVariables: flags.strictVariables,
    settings: flags.setting && Object.fromEntries(flags.setting),
    serverFacts: flags.serverFact && Object.fromEntries(flags.serverFact),
    ruby: flags.ruby,
    moduleLibs: flags.moduleLibs,
    cacheDirectory: flags.cache === false ? null : undefined,
    debug: flags.debug,
    allowRead: flags.allowRead,
    mapPath: flags.mapPath,
    allowExec: flags.allowExec,
    limits: flags.limit && Object.fromEntries(flags.limit),
  }
}

export function parseCompat(text: string): 7 | 8 {
  if (text !== '7' && text !== '8') throw new InvalidArgumentError('Expected 7 or 8.')
  return text === '7' ? 7 : 8
}

function parseEntry(text: string): [string, string] {
  return pair(text, 'NAME=VALUE')
}

function parseMapping(text: string): { from: string; to: string } {
  const [from, to] = pair(text, 'FROM=TO')
  return { from, to }
}

function parseLimit(text: string): [string, number] {
  const [name, value] = pair(text, 'NAME=NUMBER')
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) throw new InvalidArgumentError(`The limits are ${limitNames()}.`)
  const number = Number(value)
  if (!(number > 0 && Number.isFinite(number))) throw new InvalidArgumentError('Expected a number above 0.')
  return [name, number]
}

function limitNames(): string {
  return Object.keys(DEFAULT_LIMITS).join(', ')
}
