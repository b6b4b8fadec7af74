import { resolve } from 'node:path'
import { FILE_BACKENDS } from './backends/builtin.ts'
import type { DataFormat } from './backends/data-files.ts'
import type { Config, Level } from './config/config.ts'
import type { Hiera } from './hiera.ts'

/** A data file that some node may read. */
export interface ListedDataFile {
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
 */
export function listDataFiles(hiera: Hiera, module?: string): ListedDataFile[] {
  const setups = module === undefined ? [hiera.globalSetup(), hiera.environmentSetup()] : [hiera.moduleSetup(module)]
  const found = new Map<string, ListedDataFile>()
  for (const config of setups.flatMap((setup) => setup.config ?? [])) {
    for (const level of [...config.hierarchy, ...(config.defaultHierarchy ?? [])]) {
      const encrypted = level.backend === 'eyaml_lookup_key'
      const format = encrypted ? 'yaml' : FILE_BACKENDS.get(level.backend)
      if (!format) continue
      for (const path of patternsOf(config, level).flatMap((pattern) => hiera.dataFiles.glob(pattern))) {
        if (!found.has(path) || encrypted) found.set(path, { path, format, encrypted, module })
      }
    }
  }
  const configs = new Set(setups.map(({ config }) => config?.source?.file))
  return [...found.values()].filter(({ path }) => !configs.has(path))
}

function patternsOf(config: Config, { locations, datadir }: Level): string[] {
  const quote = (text: string): string => text.replace(/[*?[\]{}\\]/g, '\\$&')
  const widen = (template: string, literal: (text: string) => string): string =>
    template
      .split(/(?:%\{[^}]*\})+/)
      .map(literal)
      .join('*')
  const folder = resolve(quote(config.root), widen(datadir, quote))
  if (locations.kind === 'globs') return locations.templates.map((template) => resolve(folder, widen(template, String)))
  if (locations.kind === 'mapped') return [resolve(folder, widen(locations.template, quote))]
  if (locations.kind !== 'paths') return []
  const { templates, extension } = locations
  return templates.map((template) =>
    resolve(folder, widen(template.endsWith(extension) ? template : template + extension, quote)),
  )
}
