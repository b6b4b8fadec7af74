import { PuppetError } from '@pupcat/diagnostics'
import { coreTypeFromText, PHash, stringify, type Value } from '@pupcat/types'
import { configErrorAtLookup } from '../config/config.ts'
import { assertType } from '../errors.ts'
import { Interpolator } from '../search/interpolator.ts'
import type { LookupKey } from '../search/key.ts'
import type { Location } from '../search/locations.ts'
import type { Search } from '../search/search.ts'
import { NEEDS_PATH, readKeyedFile } from './builtin.ts'
import { callBackend } from './context.ts'
import { isModuleKey } from './data-file.ts'
import type { DataFormat } from './data-files.ts'
import { type Backend, DataSource } from './source.ts'

/** A source that gives all its keys at once, whose values Hiera interpolates. */
abstract class TableSource extends DataSource {
  protected fetch({ root }: LookupKey, search: Search): Value | undefined {
    this.table ??= this.load(search)
    const value = this.table?.get(root)
    if (value === undefined) return value
    if (this.file && this.location) search.host.reads.noteFound(this.location.name, root)
    this.checkValue(root, value, search)
    try {
      return this.prepare(value, search, root)
    } catch (error) {
      throw this.blame(error, root, search)
    }
  }

  protected abstract load(search: Search): PHash | undefined

  protected prepare(value: Value, search: Search, key: string): Value {
    return new Interpolator(search, this.file, this.lineFinder(key, search)).value(value)
  }

  /** A module's layer is asked only for the module's own keys, so that others have no effect. */
  protected warnOfForeignKeys(data: PHash, search: Search): PHash {
    const { moduleName } = this.backend
    if (moduleName === undefined || this.file?.hasOnlyKeysOf(moduleName)) return data
    for (const key of data.keys()) {
      if (isModuleKey(key, moduleName)) continue
      const rule = `Value returned from ${this.description} must use keys qualified with the name of the module`
      const message = `Module '${moduleName}': ${rule}; got ${stringify(key)}`
      if (typeof key !== 'string') throw new PuppetError('BAD_DATA', message, { place: this.placeOf([key], search) })
      search.scope.log('warning', message)
    }
    return data
  }

  protected requirePath(takesOptions: boolean): string {
    const { config, level, options } = this.backend
    const hasOptions = !takesOptions && options !== undefined && options.size > 0
    if (this.location?.type === 'path' && !hasOptions) return this.location.name
    const hint = hasOptions ? `${level.backend} takes no options.` : undefined
    throw configErrorAtLookup(
      config.source,
      level.origin,
      `'${level.backend}'${level.backend === 'eyaml_lookup_key' ? ':' : ''} ${NEEDS_PATH} ${level.kind} function`,
      hint,
    )
  }
}

/** `yaml_data`, `json_data` and `hocon_data`. */
export class FileSource extends TableSource {
  constructor(
    backend: Backend,
    location: Location | undefined,
    private readonly dataFormat: DataFormat,
  ) {
    super(backend, location)
  }

  protected override get format(): DataFormat {
    return this.dataFormat
  }

  protected load(search: Search): PHash {
    this.file = readKeyedFile(
      { path: this.requirePath(false), format: this.dataFormat, module: this.backend.moduleName },
      search,
    )
    return this.warnOfForeignKeys(this.file.data, search)
  }
}

/** `eyaml_lookup_key`: YAML whose secrets are decrypted only when their key is looked up. */
export class EyamlSource extends TableSource {
  protected override get format(): DataFormat {
    return 'yaml'
  }

  protected load(search: Search): PHash {
    this.file = readKeyedFile({ path: this.requirePath(true), format: 'yaml', module: this.backend.moduleName }, search)
    return this.file.data
  }

  protected override prepare(value: Value, search: Search, key: string): Value {
    const revealed = search.host.hiera.decryptor.reveal(value, this.arguments())
    return new Interpolator(search, undefined, this.lineFinder(key, search)).value(revealed)
  }
}

/** Any other `data_hash` function. */
export class HashFunctionSource extends TableSource {
  protected load(search: Search): PHash | undefined {
    const { backend } = this
    const args = backend.level.kind === 'v4_data_hash' ? undefined : [this.arguments()]
    const data = callBackend(backend, args, new PHash(), search)
    if (data === undefined) return data
    if (data instanceof PHash) return this.warnOfForeignKeys(data, search)
    assertType(`Value returned from ${this.description}`, coreTypeFromText('Hash'), data)
    return undefined
  }
}
