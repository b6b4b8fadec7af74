import { dirname } from 'node:path'
import type { PuppetError } from '@pupcat/diagnostics'
import { type Layout, parseYaml } from '@pupcat/loader'
import {
  coreTypeFromText,
  describeMismatch,
  keysToMismatch,
  PHash,
  type PType,
  stringify,
  type Value,
} from '@pupcat/types'
import { type Config, configError, configErrorAtLookup, type LayerKind, type Level, Section } from './config.ts'
import { readVersion3, readVersion4, version3Merge, version3Type, version4Type } from './legacy.ts'
import { readVersion5, version5Type } from './version5.ts'

/** A layer's configuration, if it has one, and the warnings that each node gets for it. */
export interface LayerSetup {
  readonly config: Config | undefined
  readonly warnings: readonly string[]
  /** What `strict` would fail with, where the file is now ignored. */
  readonly strictError?: Pick<PuppetError, 'message' | 'place'> | undefined
}

/** Finds and checks the `hiera.yaml` of each layer. */
export class ConfigReader {
  private version5: PType | undefined = undefined

  constructor(
    private readonly layout: Layout,
    private readonly strict: boolean,
  ) {}

  global(): LayerSetup {
    const path = this.layout.options.hieraConfig
    if (path !== undefined && this.layout.files.kind(path)) return this.read(path, 'global')
    const config = this.standIn(path === undefined ? '' : dirname(path), 'global')
    return { config: path === undefined ? { ...config, hierarchy: [] } : config, warnings: [] }
  }

  environment(): LayerSetup {
    const { directory, dataProvider, options } = this.layout
    if (options.skipsEnvironmentHiera) return { config: undefined, warnings: [] }
    return this.local(directory, 'environment', dataProvider, 'environment::data')
  }

  module(name: string): LayerSetup {
    const module = this.layout.module(name)
    const replaced = this.layout.options.moduleHieraConfigs?.[name]
    if (!module || replaced === null) return { config: undefined, warnings: [] }
    if (typeof replaced === 'string') return this.read(replaced, 'module')
    return this.local(module.directory, 'module', module.metadata?.get('data_provider'), `${name}::data`)
  }

  /** `provider` is how Puppet 4 chose a layer's data. A version 5 file makes it void. */
  private local(directory: string, layer: LayerKind, provider: Value | undefined, functionName: string): LayerSetup {
    const path = `${directory}/hiera.yaml`
    const { files } = this.layout
    const setup =
      files.kind(path) || files.isWithheld(path) ? this.read(path, layer) : { config: undefined, warnings: [] }
    if (provider === undefined || provider === null || setup.config?.version === 5) return setup
    const warnings = [
      ...setup.warnings,
      `${directory}: a data provider is deprecated. Use a version 5 'hiera.yaml' instead`,
    ]
    if (provider === 'none') return { config: undefined, warnings }
    const standIn = this.standIn(directory, layer)
    if (provider === 'hiera') return { config: setup.config ?? standIn, warnings }
    if (provider !== 'function') {
      throw configError(undefined, [], `${directory}: cannot find ${layer}_data_provider '${stringify(provider)}'`)
    }
    const level: Level = {
      name: `Legacy function '${functionName}'`,
      kind: 'v4_data_hash',
      backend: functionName,
      datadir: 'data',
      locations: { kind: 'none' },
      options: undefined,
      origin: [],
    }
    return { config: { ...standIn, hierarchy: [level] }, warnings }
  }

  private standIn(root: string, layer: LayerKind): Config {
    const levels = readVersion5(new Section(undefined, undefined), layer)
    return { version: 5, source: undefined, root, legacyMerge: undefined, ...levels }
  }

  private read(path: string, layer: LayerKind): LayerSetup {
    const { files, limits, cache } = this.layout
    const source = files.source(path)
    const parsed = parseYaml(source, { limits, cache })
    const top = new Section(parsed, source)
    const version = Number.parseInt(stringify(top.hash.get('version') ?? 3), 10) || 0
    const common = { source, root: dirname(path), defaultHierarchy: undefined, legacyMerge: undefined }
    if (version === 5) {
      this.version5 ??= version5Type()
      check(top, this.version5)
      return { config: { ...common, version, ...readVersion5(top, layer) }, warnings: [] }
    }
    const warnings = [
      `${path}: Use of 'hiera.yaml' version ${version} is deprecated. It should be converted to version 5`,
    ]
    if (version === 4) {
      check(top, coreTypeFromText(version4Type()))
      if (layer === 'global') throw top.error('hiera.yaml version 4 cannot be used in the global layer', 'version')
      return { config: { ...common, version, hierarchy: readVersion4(top) }, warnings }
    }
    if (version !== 3) throw top.error(`This runtime does not support hiera.yaml version ${version}`, 'version')
    if (!(parsed instanceof PHash)) warnings.unshift(`${path}: File exists but does not contain a valid YAML hash`)
    const hint = "A file with no 'version: 5' is version 3, which works only as the global layer: --hiera-config FILE."
    check(top, coreTypeFromText(version3Type(top)), hint)
    if (layer === 'global') {
      const hierarchy = readVersion3(top, this.layout.directory)
      return { config: { ...common, version, hierarchy, legacyMerge: version3Merge(top) }, warnings }
    }
    const where = layer === 'module' ? 'a module' : 'an environment'
    const refusal = `hiera.yaml version 3 cannot be used in ${where}`
    if (this.strict) throw top.error(refusal, undefined, hint)
    warnings.push(`${path}: hiera.yaml version 3 found in ${where} was ignored`)
    return { config: undefined, warnings, strictError: { message: refusal, place: source.placeOfLine(1) } }
  }
}

function check(top: Section, type: PType, hint?: string): void {
  if (type.isInstance(top.hash)) return
  const message = describeMismatch(`The Lookup Configuration at '${top.source?.file}' has wrong type,`, type, top.hash)
  throw configErrorAtLookup(top.source, keysToMismatch(type, top.hash), message, hint)
}
