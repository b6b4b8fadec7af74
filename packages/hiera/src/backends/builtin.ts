import type { Search } from '../search/search.ts'
import type { DataFile } from './data-file.ts'
import type { DataFormat } from './data-files.ts'

export const FILE_BACKENDS: ReadonlyMap<string, DataFormat> = new Map([
  ['yaml_data', 'yaml'],
  ['json_data', 'json'],
  ['hocon_data', 'hocon'],
])

/** Goes between a backend's name and its kind. */
export const NEEDS_PATH =
  "one of 'path', 'paths' 'glob', 'globs' or 'mapped_paths' must be declared in hiera.yaml when using this"

export function readDataFile(path: string, format: DataFormat, search: Search): DataFile {
  const file = search.host.hiera.dataFiles.read(path, format)
  if (file.warning) search.scope.warnOnce(file.warning, file.warning)
  return file
}
