import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { CompilerSettings } from '@pupcat/compiler'
import { confined, existingPath, pathList, resolveCompilerSettings } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { FactsSettings } from '@pupcat/facts'
import type { ClassifierSettings } from '../classifier/classifier.ts'
import { resolveClassifier } from '../classifier/classifier.ts'
import type { Config, ConfigFile } from '../config/config.ts'
import { findConfig } from '../config/find-config.ts'
import type { Connection } from '../puppetdb/connection.ts'
import { resolveConnection } from '../puppetdb/connection.ts'
import { applyConfig, configuredCodeFolder } from './apply-config.ts'
import type { EnvironmentOptions } from './options.ts'

/** All that opens a site. Plain data, so workers can be sent it. */
export interface Settings extends CompilerSettings, FactsSettings {
  readonly config: ConfigFile | undefined
  /** Where the environments are looked for: the repository, or the folder of it that `pupcat.yaml` names. */
  readonly codeFolder: string
  readonly onceover: boolean
  readonly collectExported: boolean
  readonly classifier: ClassifierSettings | undefined
  /** Where to find an environment that the classifier names. */
  readonly environmentPath: string[] | undefined
  readonly puppetdb: Connection | undefined
}

export function resolveSettings(asked: EnvironmentOptions): Settings {
  if (process.platform === 'win32') {
    const hint = 'Run it in WSL or in a Linux container. It does compile catalogs for Windows nodes there.'
    throw new PuppetError('UNSUPPORTED', 'pupcat does not run on Windows itself', { hint })
  }
  const root = existingPath('The folder', asked.directory) ?? process.cwd()
  return settingsWith(findConfig(root, asked.config), root, asked)
}

/** The settings of the repository `root` under this configuration, which need not be on disk. */
export function settingsWith(config: Config | undefined, root: string, asked: EnvironmentOptions): Settings {
  const options = config ? applyConfig(config, asked) : asked
  const codeFolder = (config && configuredCodeFolder(config)) ?? root
  const compiler = resolveCompilerSettings(root, options, codeFolder)
  const factsDirectory = existingPath('The facts folder', options.factsDirectory) ?? join(root, 'facts')
  const facterDb = existingPath('The FacterDB folder', options.facterDb)
  for (const folder of [factsDirectory, facterDb]) if (folder) confined(folder, root, compiler.layout.allowRead)
  return {
    ...compiler,
    layout: options.onceover ? withOnceoverHiera(compiler) : compiler.layout,
    codeFolder,
    onceover: options.onceover ?? false,
    watchedPaths: [join(root, 'pupcat.yaml'), factsDirectory],
    factsDirectory,
    facterDb,
    config: config?.file,
    collectExported: options.collectExported ?? false,
    classifier: options.enc === undefined ? undefined : resolveClassifier(options.enc, root, options.encTimeout),
    environmentPath: pathList(options.environmentPath),
    puppetdb: options.puppetdb && resolveConnection(options.puppetdb),
  }
}

/** Onceover has one layer of Hiera: that of `spec/hiera.yaml`, or else of the environment's file. */
function withOnceoverHiera({ layout, root }: CompilerSettings): CompilerSettings['layout'] {
  const path = ['spec/hiera.yaml', 'hiera.yaml'].map((name) => join(layout.directory, name)).find(existsSync)
  if (path === undefined || layout.hieraConfig !== undefined) return layout
  // The code may read this file and its folder, so no link may take either outside.
  for (const granted of [path, dirname(path)]) confined(granted, root, layout.allowRead)
  return { ...layout, hieraConfig: path, skipsEnvironmentHiera: true }
}
