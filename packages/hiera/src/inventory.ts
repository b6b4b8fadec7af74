import { resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin, type Layout, shownPath } from '@pupcat/loader'
import { FILE_BACKENDS } from './backends/builtin.ts'
import type { DataFormat } from './backends/data-files.ts'
import { type Config, configError, type Level, readsFiles } from './config/config.ts'
import type { Hiera } from './hiera.ts'
import { MAP_DATADIR_HINT } from './search/missing-datadirs.ts'

/** A data file that some node may read. */
export interface ListedDataFile {
  /** For a mapped file, its real path. */
  readonly path: string
  readonly format: DataFormat
  /** Its strings may hold `ENC[...]`. */
  readonly encrypted: boolean
  /** Set for a module's data. */
  readonly module: string | undefined
}

/**
 * The data files of the global and environment layers, or else of one module's, with no facts: every
 * interpolation in a path is taken to match any name. Backends that a site wrote itself are passed over.
 * A folder that may not be read is an error, unless `skipWithheld`.
 */
export function listDataFiles(hiera: Hiera, module?: string, skipWithheld = false): ListedDataFile[] {
  const layers = configsOf(hiera, module)
  const found = new Map<string, ListedDataFile>()
  const matches = (pattern: string): string[] => {
    try {
      return hiera.dataFiles.glob(pattern).map((path) => shownPath(hiera.layout, path))
    } catch (error) {
      if (skipWithheld && error instanceof PuppetError && error.code === 'NOT_ALLOWED') return []
      throw error
    }
  }
  for (const config of layers) {
    for (const level of [...config.hierarchy, ...(config.defaultHierarchy ?? [])]) {
      const encrypted = level.backend === 'eyaml_lookup_key'
      const format = encrypted ? 'yaml' : FILE_BACKENDS.get(level.backend)
      if (!format) continue
      const patterns = patternsOf(config, level).flatMap((pattern) => throughMappings(hiera.layout, pattern))
      for (const path of patterns.flatMap(matches)) {
        if (!found.has(path) || encrypted) found.set(path, { path, format, encrypted, module })
      }
    }
  }
  const configs = new Set(layers.map(({ source }) => source?.file))
  return [...found.values()].filter(({ path }) => !configs.has(path))
}

/**
 * The `datadir` folders of the same layers that exist, by their real paths if they are mapped. One that holds its own
 * `hiera.yaml` or the environment is left out, as it is not for data alone.
 */
export function listDatadirs(hiera: Hiera, module?: string): string[] {
  const { layout } = hiera
  const folders = configsOf(hiera, module).flatMap((config) =>
    [...config.hierarchy, ...(config.defaultHierarchy ?? [])]
      .filter(readsFiles)
      .flatMap((level) => throughMappings(layout, datadirOf(config, level)))
      .flatMap((pattern) => layout.files.glob(`${pattern}/`, '/'))
      .map((folder) => resolve(shownPath(layout, folder)))
      .filter((folder) => !isWithin(config.root, folder) && !isWithin(layout.directory, folder)),
  )
  return [...new Set(folders)]
}

function configsOf(hiera: Hiera, module: string | undefined): Config[] {
  const setups = module === undefined ? [hiera.globalSetup(), hiera.environmentSetup()] : [hiera.moduleSetup(module)]
  return setups.flatMap(({ config }) => config ?? [])
}

/**
 * A fault for each `datadir` that is missing or may not be read. A missing one beside the `hiera.yaml` is no fault
 * while another exists: git keeps no empty folder.
 */
export function unreachableDatadirs({ layout }: Hiera, config: Config): PuppetError[] {
  const { files } = layout
  const folders = new Map(config.hierarchy.filter(readsFiles).map((level) => [datadirOf(config, level), level]))
  const exists = (pattern: string): boolean =>
    throughMappings(layout, pattern).some((one) => files.glob(`${one}/`, '/').length > 0)
  const missing = [...folders].filter(([pattern]) => !exists(pattern))
  return missing.flatMap(([pattern, { datadir, origin }]) => {
    const folder = fixedPart(pattern)
    if (missing.length < folders.size && isWithin(folder, config.root)) return []
    const isWithheld = files.isWithheld(folder)
    const cause = isWithheld ? 'may not be read' : 'does not exist'
    const hint = isWithheld ? files.outsideHint(folder) : isWithin(folder, config.root) ? undefined : MAP_DATADIR_HINT
    return configError(config.source, origin, `The datadir ${datadir} ${cause}, so its data is not checked`, hint)
  })
}

function patternsOf(config: Config, level: Level): string[] {
  const { locations } = level
  const folder = datadirOf(config, level)
  if (locations.kind === 'globs') return locations.templates.map((template) => resolve(folder, widen(template, String)))
  if (locations.kind === 'mapped') return [resolve(folder, widen(locations.template, quote))]
  if (locations.kind !== 'paths') return []
  const { templates, extension } = locations
  return templates.map((template) =>
    resolve(folder, widen(template.endsWith(extension) ? template : template + extension, quote)),
  )
}

function datadirOf({ root }: Config, { datadir }: Level): string {
  return resolve(quote(root), widen(datadir, quote))
}

/**
 * No listing shows a mapped folder, so a wildcard cannot find it: `/etc/code/%{environment}/data` must be spelt
 * out for each mapping that it fits.
 */
function throughMappings({ options, files }: Layout, pattern: string): string[] {
  const parts = pattern.split('/')
  const spelt = options.mapPath.flatMap(({ from, checkout }) => {
    const names = from.replace(/\/+$/, '').split('/')
    const fits = !checkout && names.length <= parts.length && names.every((name, at) => partFits(parts[at] ?? '', name))
    return fits ? [[...names.map(quote), ...parts.slice(names.length)].join('/')] : []
  })
  const isOnlyMapped = spelt.length > 0 && files.outsideHint(fixedPart(pattern)) !== undefined
  return [...new Set(isOnlyMapped ? spelt : [pattern, ...spelt])]
}

function partFits(part: string, name: string): boolean {
  if (!part.includes('*')) return part === quote(name)
  const pieces = part.split('*').map((piece) => piece.replace(/[^\w]/g, '\\$&'))
  return new RegExp(`^${pieces.join('.*')}$`).test(quote(name))
}

/** The path that a pattern starts with, up to its first name with a wildcard. */
function fixedPart(pattern: string): string {
  return pattern.replace(/\/[^/]*(?<!\\)[*?[{].*/s, '').replace(/\\(.)/g, '$1') || '/'
}

function quote(text: string): string {
  return text.replace(/[*?[\]{}\\]/g, '\\$&')
}

function widen(template: string, literal: (text: string) => string): string {
  return template
    .split(/(?:%\{[^}]*\})+/)
    .map(literal)
    .join('*')
}
