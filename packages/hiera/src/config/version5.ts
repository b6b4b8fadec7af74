import { coreTypeFromText, PHash, type PType } from '@pupcat/types'
import { type BackendKind, type LayerKind, type Level, type Locations, Section } from './config.ts'

const OPTIONS = 'Optional[options] => Hash[Pattern[/\\A[A-Za-z](:?[0-9A-Za-z_-]*[0-9A-Za-z])?\\z/], Data]'
const BACKEND_KEYS: readonly BackendKind[] = ['data_hash', 'lookup_key', 'data_dig', 'hiera3_backend', 'v4_data_hash']
const LOCATION_KEYS = ['path', 'paths', 'glob', 'globs', 'uri', 'uris', 'mapped_paths']

export function optionalKeys(type: string, keys: readonly string[]): string {
  return keys.map((key) => `Optional[${key}] => ${type}`).join(', ')
}

export function version5Type(): PType {
  const level =
    coreTypeFromText(`Struct[{name => String[1], ${OPTIONS}, Optional[mapped_paths] => Array[String[1], 3, 3],
    ${optionalKeys('String[1]', [...BACKEND_KEYS, 'path', 'glob', 'uri', 'datadir'])},
    ${optionalKeys('Array[String[1], 1]', ['paths', 'globs', 'uris'])}}]`)
  const defaults = `Struct[{${OPTIONS}, ${optionalKeys('String[1]', ['data_hash', 'lookup_key', 'data_dig', 'datadir'])}}]`
  const text = `Struct[{version => Integer[5, 5], defaults => Optional[${defaults}], hierarchy => Optional[Array[Level]],
    ${optionalKeys('Array[Level]', ['plan_hierarchy', 'default_hierarchy'])}}]`
  return coreTypeFromText(text, () => level)
}

export function readVersion5(
  top: Section,
  layer: LayerKind,
): { hierarchy: Level[]; defaultHierarchy: Level[] | undefined } {
  const defaults = top.section('defaults') ?? new Section(PHash.of({ data_hash: 'yaml_data' }), top.source)
  checkEntry(defaults, 'defaults')
  if (top.has('default_hierarchy') && layer !== 'module') {
    throw top.error("'default_hierarchy' is only allowed in the module layer", 'default_hierarchy')
  }
  const common = new Section(PHash.of({ name: 'Common', path: 'common.yaml' }), top.source)
  const read = (entry: Section): Level => readLevel(entry, defaults, layer)
  return {
    hierarchy: (top.levels('hierarchy') ?? [common]).map(read),
    defaultHierarchy: top.levels('default_hierarchy')?.map(read),
  }
}

function readLevel(entry: Section, defaults: Section, layer: LayerKind): Level {
  const name = entry.text('name') ?? ''
  checkEntry(entry, `hierarchy '${name}'`)
  const owner = BACKEND_KEYS.some((key) => entry.has(key)) ? entry : defaults
  const kind = BACKEND_KEYS.find((key) => owner.has(key))
  if (!kind) throw entry.error(`One of ${either(BACKEND_KEYS.slice(0, 4))} must be defined in hierarchy '${name}'`)
  const backend = owner.text(kind) ?? ''
  if (kind === 'hiera3_backend') {
    if (layer !== 'global') throw entry.error("'hiera3_backend' is only allowed in the global layer", kind)
    if (['yaml', 'json', 'hocon'].includes(backend)) {
      throw entry.error(`Use "data_hash: ${backend}_data" instead of "hiera3_backend: ${backend}"`, kind)
    }
  }
  return {
    name,
    kind,
    backend,
    datadir: entry.text('datadir') ?? defaults.text('datadir') ?? 'data',
    locations: readLocations(entry),
    options: (entry.section('options') ?? defaults.section('options'))?.hash,
    origin: entry.path,
  }
}

function checkEntry(entry: Section, label: string): void {
  for (const keys of [BACKEND_KEYS.slice(0, 4), LOCATION_KEYS]) {
    const second = keys.filter((key) => entry.has(key))[1]
    if (second) throw entry.error(`Only one of ${either(keys)} can be defined in ${label}`, second)
  }
  const options = entry.section('options')
  const reserved = ['path', 'uri'].find((key) => options?.has(key))
  if (options && reserved)
    throw options.error(`Option key '${reserved}' used in ${label} is reserved by Puppet`, reserved)
}

function readLocations(entry: Section): Locations {
  const paths = entry.texts('paths') ?? entry.texts('path')
  if (paths) return { kind: 'paths', templates: paths, extension: '' }
  const globs = entry.texts('globs') ?? entry.texts('glob')
  if (globs) return { kind: 'globs', templates: globs }
  const uris = entry.texts('uris') ?? entry.texts('uri')
  if (uris) return { kind: 'uris', templates: uris }
  const [variable, element, template] = entry.texts('mapped_paths') ?? []
  return variable && element && template ? { kind: 'mapped', variable, element, template } : { kind: 'none' }
}

function either(keys: readonly string[]): string {
  return `${keys.slice(0, -1).join(', ')}, or ${keys.at(-1)}`
}
