import { type Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { placeInData } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'

export type LayerKind = 'global' | 'environment' | 'module'
export type BackendKind = 'data_hash' | 'lookup_key' | 'data_dig' | 'v4_data_hash' | 'hiera3_backend'

export type Locations =
  | { readonly kind: 'none' }
  | { readonly kind: 'paths'; readonly templates: readonly string[]; readonly extension: string }
  | { readonly kind: 'globs' | 'uris'; readonly templates: readonly string[] }
  | { readonly kind: 'mapped'; readonly variable: string; readonly element: string; readonly template: string }

/** One entry of a hierarchy, with the defaults filled in and nothing interpolated. */
export interface Level {
  readonly name: string
  readonly kind: BackendKind
  readonly backend: string
  readonly datadir: string
  readonly locations: Locations
  readonly options: PHash | undefined
  /** Where `hiera.yaml` has it. */
  readonly origin: readonly Value[]
}

/** A `hiera.yaml` of any version, in one form. */
export interface Config {
  readonly version: 3 | 4 | 5
  /** Undefined for the configuration that stands in for a missing file. */
  readonly source: Source | undefined
  /** What a relative `datadir` starts from. */
  readonly root: string
  readonly hierarchy: readonly Level[]
  readonly defaultHierarchy: readonly Level[] | undefined
  /** What `hiera_hash` merges with under version 3, unless that is a plain hash merge. */
  readonly legacyMerge: PHash | undefined
}

/** Whether a level looks for files in its `datadir`. */
export function readsFiles({ locations }: Level): boolean {
  return locations.kind !== 'none' && locations.kind !== 'uris'
}

export function placeInConfig(source: Source | undefined, path: readonly Value[]): Place | undefined {
  return source && (placeInData(source, path) ?? source.placeOfLine(1))
}

export function configError(
  source: Source | undefined,
  path: readonly Value[],
  message: string,
  hint?: string,
): PuppetError {
  return new PuppetError('BAD_CONFIG', message, { place: placeInConfig(source, path), hint })
}

/** For the faults that Puppet reports at the lookup that met them. */
export function configErrorAtLookup(
  source: Source | undefined,
  path: readonly Value[],
  message: string,
  hint?: string,
): PuppetError {
  const place = placeInConfig(source, path)
  return new PuppetError('BAD_CONFIG', message, { hint, related: place && [{ label: 'the fault is here', place }] })
}

/** Reads a part of a `hiera.yaml` whose types have been checked. */
export class Section {
  readonly hash: PHash

  constructor(
    value: Value | undefined,
    readonly source: Source | undefined,
    readonly path: readonly Value[] = [],
  ) {
    this.hash = value instanceof PHash ? value : new PHash()
  }

  has(key: string): boolean {
    return this.hash.has(key)
  }

  text(key: string): string | undefined {
    const value = this.hash.get(key)
    return typeof value === 'string' ? value : undefined
  }

  /** One string counts as a list of one. */
  texts(key: string): string[] | undefined {
    const value = this.hash.get(key) ?? null
    return value === null ? undefined : (Array.isArray(value) ? value : [value]).map(String)
  }

  section(key: string): Section | undefined {
    const value = this.hash.get(key)
    return value instanceof PHash ? new Section(value, this.source, [...this.path, key]) : undefined
  }

  /** The entries of a hierarchy, which must differ in name. */
  levels(key: string): Section[] | undefined {
    const value = this.hash.get(key)
    if (!Array.isArray(value)) return undefined
    const entries = value.map((item, index) => new Section(item, this.source, [...this.path, key, index]))
    const names = entries.map((entry) => entry.text('name'))
    const repeat = entries.find((_, index) => names.indexOf(names[index]) < index)
    if (!repeat) return entries
    const name = repeat.text('name')
    const place = placeInConfig(this.source, [...this.path, key, names.indexOf(name), 'name'])
    const first = place ? ` First defined at (line: ${place.line})` : ''
    throw repeat.error(`Hierarchy name '${name}' defined more than once.${first}`, 'name')
  }

  error(message: string, key?: string, hint?: string): PuppetError {
    return configError(this.source, key === undefined ? this.path : [...this.path, key], message, hint)
  }
}
