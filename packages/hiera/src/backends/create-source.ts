import { PuppetError } from '@pupcat/diagnostics'
import { deepCopy, PHash, type Value } from '@pupcat/types'
import type { LookupKey } from '../search/key.ts'
import type { Location } from '../search/locations.ts'
import type { Search } from '../search/search.ts'
import { FILE_BACKENDS } from './builtin.ts'
import { callBackend } from './context.ts'
import { type Backend, DataSource } from './source.ts'
import { EyamlSource, FileSource, HashFunctionSource } from './table-sources.ts'

/** A `lookup_key` or `data_dig` function. It is asked again for a key only if it had no value. */
class KeyFunctionSource extends DataSource {
  private readonly cache = new PHash()
  private readonly answers = new Map<string, Value>()

  protected fetch(key: LookupKey, search: Search): Value | undefined {
    const digs = this.backend.level.kind === 'data_dig'
    const name = digs ? key.text : key.root
    let value = this.answers.get(name)
    if (value === undefined) {
      value = callBackend(this.backend, [digs ? [key.root, ...key.path] : name, this.arguments()], this.cache, search)
      if (value === undefined) return value
      this.checkValue(name, value, search)
      this.answers.set(name, value)
    }
    return deepCopy(value)
  }
}

export function createSource(backend: Backend, location: Location | undefined): DataSource {
  const { kind, backend: name } = backend.level
  if (kind === 'hiera3_backend') {
    throw new PuppetError('UNSUPPORTED', `The Hiera 3 backend '${name}' is not supported`, {
      hint: 'Use a Hiera 5 backend: a data_hash, lookup_key or data_dig function.',
    })
  }
  if (kind === 'lookup_key' && name === 'eyaml_lookup_key') return new EyamlSource(backend, location)
  if (kind === 'lookup_key' || kind === 'data_dig') return new KeyFunctionSource(backend, location)
  const format = FILE_BACKENDS.get(name)
  return format ? new FileSource(backend, location, format) : new HashFunctionSource(backend, location)
}
