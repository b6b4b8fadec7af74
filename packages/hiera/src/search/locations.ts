import { resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { PHash, rubyToString, Uri, type Value } from '@pupcat/types'
import type { DataFiles } from '../backends/data-files.ts'
import { type Config, configErrorAtLookup, type Level } from '../config/config.ts'
import { lookupError } from '../errors.ts'
import type { ConfigInterpolator } from './config-interpolator.ts'

/** A file or URI of a hierarchy, for one node. */
export interface Location {
  readonly type: 'path' | 'uri'
  readonly name: string
  /** As `hiera.yaml` has it. */
  readonly original: string
  readonly exists: boolean
}

/** Works out where one level of a hierarchy leads for a node. */
export class LocationResolver {
  /** As written, so relative to the configuration's folder unless it is absolute. */
  private readonly datadir: string
  readonly folder: string

  constructor(
    private readonly config: Config,
    private readonly level: Level,
    private readonly interpolator: ConfigInterpolator,
    private readonly files: DataFiles,
  ) {
    this.datadir = config.version === 4 ? level.datadir : interpolator.text(level.datadir, false)
    this.folder = under(config.root, this.datadir)
  }

  /** Undefined for a backend that takes no location. */
  resolve(): Location[] | undefined {
    const { locations } = this.level
    switch (locations.kind) {
      case 'none':
        return undefined
      case 'paths':
        return this.paths(locations.templates, locations.extension)
      case 'globs':
        return locations.templates.flatMap((template) => this.glob(this.text(template)))
      case 'uris':
        return locations.templates.map((original) => ({
          type: 'uri',
          name: this.uri(this.text(original)),
          original,
          exists: true,
        }))
      case 'mapped':
        return this.elements(locations.variable).map((element) =>
          this.file(this.interpolator.text(locations.template, true, [locations.element, element]), locations.template),
        )
    }
  }

  paths(templates: readonly string[], extension: string): Location[] {
    const locations = templates.map((template) => {
      const path = this.text(template)
      return this.file(path.endsWith(extension) ? path : path + extension, template)
    })
    return this.config.source ? locations : locations.filter(({ exists }) => exists)
  }

  private text(template: string): string {
    return this.interpolator.text(template, this.config.version === 5)
  }

  /** A backend gets a URI in its normal form. */
  private uri(text: string): string {
    try {
      return Uri.parse(text).toString()
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      throw configErrorAtLookup(this.config.source, this.level.origin, error.message)
    }
  }

  private file(path: string, original: string): Location {
    const name = under(this.folder, path)
    return { type: 'path', name, original, exists: this.canClimb(path) && this.files.exists(name) }
  }

  /** `roles/../a.yaml` leads nowhere unless there is a `roles` to climb out of. */
  private canClimb(path: string): boolean {
    if (!path.includes('/../')) return true
    const starts = path.matchAll(/(?<!\.)\/\.\.\//g)
    return Array.from(starts).every(({ index }) => this.files.exists(under(this.folder, path.slice(0, index))))
  }

  private glob(pattern: string): Location[] {
    const original = under(this.folder, pattern)
    const root = this.config.root.replace(/[*?[\]{}\\]/g, '\\$&')
    const paths = this.files.glob(under(under(root, this.datadir), pattern))
    return paths.map((name) => ({ type: 'path', name, original, exists: true }))
  }

  private elements(variable: string): Value[] {
    const { interpolator } = this
    const value = interpolator.tolerating(true, () => interpolator.variable(variable, 'mapped_path[0]'))
    if (value === null || value === '') return []
    if (typeof value === 'string') return [value]
    if (Array.isArray(value)) return value
    if (value instanceof PHash) return value.entries()
    throw lookupError(
      `The variable '${variable}' of mapped_paths must be a string or a collection, not ${rubyToString(value)}`,
    )
  }
}

function under(folder: string, path: string): string {
  return /(?:^|\/)\.{0,2}(?:\/|$)/.test(path) ? resolve(folder, path) : `${folder}/${path}`
}
