import type { KeyedFile } from '../inputs/hiera-reads.ts'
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

/** For code that gets at all of a file. */
export function readDataFile(path: string, format: DataFormat, search: Search): DataFile {
  return warnOf(search.host.hiera.dataFiles.read(path, format), search)
}

/** For a level of a hierarchy, which gives the node only the keys that it looks up. */
export function readKeyedFile(keyed: KeyedFile, search: Search): DataFile {
  const { hiera, reads } = search.host
  const file = hiera.dataFiles.readForKeys(keyed.path, keyed.format)
  reads.files.push(keyed)
  return warnOf(file, search)
}

function warnOf(file: DataFile, search: Search): DataFile {
  if (file.warning) search.scope.warnOnce(file.warning, file.warning)
  if (file.strictError) search.scope.readWatch?.noteStrict(file.strictError.message, file.strictError.place)
  return file
}
