import { shownPath } from '@pupcat/loader'
import { type Config, readsFiles } from '../config/config.ts'
import type { ConfigInterpolator } from './config-interpolator.ts'
import { LocationResolver } from './locations.ts'
import type { Search } from './search.ts'

export const MAP_DATADIR_HINT = "If that is a server's path, map it to the data's folder here with --map-path FROM=TO."

/** Puppet says nothing when every `datadir` is missing, but away from the server that means a catalog with no data. */
export function warnOfMissingDatadirs(config: Config, interpolator: ConfigInterpolator, search: Search): void {
  const { layout, dataFiles } = search.host.hiera
  const levels = config.hierarchy.filter(readsFiles)
  const folders = levels.map((level) => new LocationResolver(config, level, interpolator, dataFiles).folder)
  if (folders.length === 0 || folders.some((path) => layout.files.kind(path) || layout.files.isWithheld(path))) return
  const shown = [...new Set(folders.map((path) => shownPath(layout, path)))].join(', ')
  const message = `${config.source?.file} gives no data, as no datadir of it exists: ${shown}. ${MAP_DATADIR_HINT}`
  search.scope.warnOnce(message, message)
}
