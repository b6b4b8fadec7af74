import { dirname } from 'node:path'
import { type Place, PuppetError, Source, unlessFaulty } from '@pupcat/diagnostics'
import {
  assertUtf8,
  type Layout,
  parseJson,
  parseYaml,
  placeInData,
  shownPath,
  TrackedMap,
  type YamlOptions,
} from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { parseHocon, placeInHocon } from '../hocon/hocon.ts'
import { DataFile } from './data-file.ts'

export type DataFormat = 'yaml' | 'json' | 'hocon'

export function formatOfPath(path: string): DataFormat | undefined {
  if (/\.e?ya?ml$/.test(path)) return 'yaml'
  if (path.endsWith('.json')) return 'json'
  return /\.(?:conf|hocon)$/.test(path) ? 'hocon' : undefined
}

/** The data files of an environment, each parsed once for as long as nodes keep using it. */
export class DataFiles {
  private readonly existing: TrackedMap<string, boolean>
  private readonly globs: TrackedMap<string, string[]>
  private readonly parsed: Readonly<Record<DataFormat, TrackedMap<string, DataFile>>>
  private readonly keyed: TrackedMap<string, DataFile>

  constructor(
    private readonly layout: Layout,
    private readonly strict: boolean,
  ) {
    const { tracker } = layout
    this.existing = new TrackedMap(tracker)
    this.globs = new TrackedMap(tracker)
    this.keyed = new TrackedMap(tracker)
    this.parsed = { yaml: new TrackedMap(tracker), json: new TrackedMap(tracker), hocon: new TrackedMap(tracker) }
  }

  exists(path: string): boolean {
    return this.existing.get(path, () => this.layout.files.kind(path) !== undefined || this.refuseIfWithheld(path))
  }

  /** The files that an absolute pattern matches. */
  glob(pattern: string): string[] {
    return this.globs.get(pattern, () => {
      const { files } = this.layout
      const folder = dirname(pattern.replace(/(?<!\\)[*?[{].*/s, '*')).replace(/\\(.)/g, '$1')
      if (!files.kind(folder)) this.refuseIfWithheld(folder)
      return files.glob(pattern, '/').filter((path) => files.kind(path) === 'file')
    })
  }

  read(path: string, format: DataFormat): DataFile {
    return this.parsed[format].get(path, () => this.parse(path, format))
  }

  /** `read`, for a caller that records which keys it takes. A file that does not parse counts as a whole. */
  readForKeys(path: string, format: DataFormat): DataFile {
    return this.keyed.get(`${format} ${path}`, () => {
      const file = this.read(path, format)
      this.layout.tracker.noteCountedByKeys()
      return file
    })
  }

  /** Where a file has a key. Undefined for a file that some backend reads in a way of its own. */
  place(path: string, keys: readonly Value[], format: DataFormat | undefined): Place | undefined {
    if (!format || this.layout.files.kind(path) !== 'file') return undefined
    return (format === 'hocon' ? placeInHocon : placeInData)(this.source(path), keys)
  }

  /** For "did you mean". */
  knownKeys(path: string): Value[] {
    const format = formatOfPath(path)
    return unlessFaulty(() => (format ? [...this.read(path, format).data.keys()] : [])) ?? []
  }

  forgetUnused(): void {
    for (const memo of [this.existing, this.globs, this.keyed, ...Object.values(this.parsed)]) memo.forgetUnused()
  }

  /** To go on without data that Puppet would read would give another catalog. */
  private refuseIfWithheld(path: string): false {
    const { files } = this.layout
    if (!files.isWithheld(path)) return false
    throw new PuppetError('NOT_ALLOWED', `Hiera may not read ${path}`, { hint: files.outsideHint(path) })
  }

  /** Named by its real path, so that every place in it is one that the user can open. */
  private source(path: string): Source {
    const source = this.layout.files.source(path)
    const shown = shownPath(this.layout, path)
    return shown === path ? source : new Source(shown, source.text)
  }

  private included(path: string): Source | undefined {
    if (!this.exists(path)) return undefined
    const source = this.source(path)
    assertUtf8(source)
    return source
  }

  private parse(path: string, format: DataFormat): DataFile {
    const source = this.source(path)
    let warning: string | undefined
    const data = this.parseText(source, format, (message, place) => {
      warning = `${source.file}:${place.line}: ${message}`
    })
    if (data instanceof PHash) return new DataFile(data, warning)
    const message = `${source.file}: file does not contain a valid ${format} hash`
    if (format === 'yaml' && (data === null || data === false)) return new DataFile(new PHash(), message)
    const error = new PuppetError('BAD_DATA', message, { place: source.placeOfLine(1) })
    if (format !== 'yaml' || this.strict) throw error
    return new DataFile(new PHash(), message, error)
  }

  private parseText(source: Source, format: DataFormat, warn: YamlOptions['warn']): Value {
    const { limits, cache } = this.layout
    try {
      assertUtf8(source)
      if (format === 'json') return parseJson(source)
      if (format === 'hocon') return parseHocon(source, limits, (path) => this.included(path))
      return parseYaml(source, { limits, cache, symbols: true, warn })
    } catch (error) {
      if (error instanceof PuppetError && error.code === 'BAD_DATA') {
        error.message = `Unable to parse (${source.file}): ${error.message}`
      }
      throw error
    }
  }
}
