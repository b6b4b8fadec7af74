import { type Place, PuppetError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Config, Level } from '../config/config.ts'
import { linesInValue, linesWith } from '../read-watch.ts'
import type { LookupKey } from '../search/key.ts'
import type { Location } from '../search/locations.ts'
import type { Search } from '../search/search.ts'
import { isPuppetSymbol } from '../symbols.ts'
import type { DataFile } from './data-file.ts'
import { type DataFormat, formatOfPath } from './data-files.ts'
import { findFault } from './faults.ts'

/** A level of a hierarchy, with its options interpolated for one node. */
export interface Backend {
  readonly config: Config
  readonly level: Level
  readonly moduleName: string | undefined
  readonly options: PHash | undefined
}

/** One backend at one location, for one node. */
export abstract class DataSource {
  /** All the keys that it has, once that is known. */
  table: PHash | undefined = undefined
  /** Where `table` is from, when pupcat read it itself. */
  file: DataFile | undefined = undefined

  constructor(
    protected readonly backend: Backend,
    readonly location: Location | undefined,
  ) {}

  find(key: LookupKey, search: Search): Value | undefined {
    const { location } = this
    const { trail } = search
    if (location) trail?.enter(location)
    const exists = location?.exists !== false
    const value = exists ? this.fetch(key, search) : undefined
    if (!exists) trail?.end('location_not_found')
    else if (trail) {
      trail.settle(this.backend.level.kind === 'data_dig' ? key.text : key.root, value)
      if (value !== undefined) trail.locate(this.placeOf([key.root, ...key.path], search))
    }
    if (location) trail?.leave()
    return value !== undefined && this.backend.level.kind === 'data_dig' ? key.bury(value) : value
  }

  /** A value that the caller may keep, or undefined. */
  protected abstract fetch(key: LookupKey, search: Search): Value | undefined

  protected get format(): DataFormat | undefined {
    return this.location && formatOfPath(this.location.name)
  }

  /** What the backend function is given. */
  protected arguments(): PHash {
    const options = this.backend.options?.clone() ?? new PHash()
    return this.location ? options.set(this.location.type, this.location.name) : options
  }

  protected placeOf(keys: readonly Value[], search: Search): Place | undefined {
    const { location } = this
    return location?.type === 'path' ? search.host.hiera.dataFiles.place(location.name, keys, this.format) : undefined
  }

  /** Finds where the value of `key` interpolates a variable, if anyone wants to know. */
  protected lineFinder(key: string, search: Search): ((expression: string) => Place[]) | undefined {
    if (!search.scope.readWatch) return undefined
    return (expression) => {
      const place = this.placeOf([key], search)
      const found = place ? linesInValue(place, expression) : []
      // Through a YAML alias, the text is elsewhere in the file.
      return found.length > 0 || !place ? found : linesWith(place.source, expression)
    }
  }

  protected get description(): string {
    const { kind, backend } = this.backend.level
    return `${kind} function '${backend}'${this.location ? `, when using location '${this.location.name}',` : ''}`
  }

  protected checkValue(key: string, value: Value, search: Search): void {
    if (this.file?.isSound) return
    const fault = findFault(value, (symbol) => {
      search.host.hasMetSymbols = true
      return isPuppetSymbol(symbol)
    })
    if (!fault) return
    const within = this.backend.level.kind === 'data_hash' ? 'in hash ' : ''
    const subject = `Value for key '${key}', ${within}returned from ${this.description}`
    throw new PuppetError('BAD_DATA', `${subject} has wrong type, expects Puppet::LookupValue, got ${fault.what}`, {
      place: this.placeOf([key, ...fault.path], search),
      hint: 'Put it in quotes: YAML reads words such as on, no and null, and text after a colon, as other things.',
    })
  }

  /** Points an error in working out a key's value at the data. Puppet reports an unset variable at the lookup. */
  protected blame(error: unknown, key: string, search: Search): unknown {
    if (!(error instanceof PuppetError) || error.place) return error
    const place = this.placeOf([key], search)
    if (error.code !== 'UNKNOWN_VARIABLE') error.place = place
    else if (place) error.related.push({ label: `in the value of '${key}'`, place })
    return error
  }
}
