import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathList } from '@pupcat/compiler'
import type { EnvironmentOptions } from './options.ts'

/** The same options, which keep their meaning when the process moves to another folder. */
export function withAbsolutePaths(options: EnvironmentOptions): EnvironmentOptions {
  const absolute = (path: string | undefined): string | undefined => path && resolve(path)
  const { config, cacheDirectory, enc, puppetdb } = options
  return {
    ...options,
    directory: resolve(options.directory ?? '.'),
    environmentPath: pathList(options.environmentPath),
    baseModulePath: pathList(options.baseModulePath),
    modulePath: pathList(options.modulePath),
    vendorModuleDirectory: absolute(options.vendorModuleDirectory),
    manifest: absolute(options.manifest),
    hieraConfig: absolute(options.hieraConfig),
    allowRead: options.allowRead?.map((path) => resolve(path)),
    mapPath: options.mapPath?.map(({ from, to }) => ({ from, to: resolve(to) })),
    cacheDirectory: cacheDirectory && resolve(cacheDirectory),
    eyamlKey: absolute(options.eyamlKey),
    factsDirectory: absolute(options.factsDirectory),
    facterDb: absolute(options.facterDb),
    config: config && resolve(config),
    enc: enc && existsSync(enc) ? resolve(enc) : enc,
    puppetdb: puppetdb && {
      ...puppetdb,
      caFile: absolute(puppetdb.caFile),
      certFile: absolute(puppetdb.certFile),
      keyFile: absolute(puppetdb.keyFile),
      tokenFile: absolute(puppetdb.tokenFile),
    },
  }
}
