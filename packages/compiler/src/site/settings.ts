import { resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import type { EvaluatorOptions } from '@pupcat/evaluator'
import { type ClassifierSettings, resolveClassifier } from '../classifier/classifier.ts'
import type { Config, ConfigFile } from '../config/config.ts'
import { pathList } from '../environment/discover.ts'
import type { EnvironmentOptions } from '../environment/options.ts'
import { readUserFile } from '../files/read-user-file.ts'
import { type Connection, resolveConnection } from '../puppetdb/connection.ts'

export interface SiteSettings {
  readonly config: ConfigFile | undefined
  readonly collectExported: boolean
  readonly classifier: ClassifierSettings | undefined
  /** Where to find an environment that the classifier names. */
  readonly environmentPath: string[] | undefined
  readonly puppetdb: Connection | undefined
}

export function resolveSite(options: EnvironmentOptions, root: string, config: Config | undefined): SiteSettings {
  return {
    config: config?.file,
    collectExported: options.collectExported ?? false,
    classifier: options.enc === undefined ? undefined : resolveClassifier(options.enc, root, options.encTimeout),
    environmentPath: pathList(options.environmentPath),
    puppetdb: options.puppetdb && resolveConnection(options.puppetdb),
  }
}

export function resolveSecrets({
  eyamlKey,
  eyamlPlaceholders,
}: EnvironmentOptions): Pick<EvaluatorOptions, 'eyamlKey' | 'eyamlPlaceholders'> {
  if (eyamlKey === undefined) return { eyamlPlaceholders }
  if (eyamlPlaceholders) throw new PuppetError('BAD_CONFIG', 'Give an eyaml key or ask for placeholders, not both')
  const path = resolve(eyamlKey)
  return { eyamlKey: { path, pem: readUserFile(path, 'the eyaml key', 'BAD_CONFIG').text } }
}
