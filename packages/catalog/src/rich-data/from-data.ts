import { PuppetError } from '@pupcat/diagnostics'
import { DEFAULT, labelOf, newInstance, PHash, type PType, Sensitive, type Value } from '@pupcat/types'
import { PCORE_PREFIX, TYPE_KEY, VALUE_KEY } from './keys.ts'
import { typeFromData } from './type-from-data.ts'

/** The inverse of `toRichData`. A resource reference stays the string that it became. */
export function fromRichData(data: Value, resolveType: (text: string) => PType): Value {
  const convert = (item: Value): Value => fromRichData(item, resolveType)
  if (Array.isArray(data)) return data.map(convert)
  if (!(data instanceof PHash)) return data

  const fields = new PHash(Array.from(data.entries(), ([key, item]) => [key, convert(item)]))
  const typeName = fields.get(TYPE_KEY)
  if (typeof typeName !== 'string') return fields
  fields.delete(TYPE_KEY)
  const content = fields.get(VALUE_KEY)

  if (typeName === 'Default') return DEFAULT
  if (typeName === 'Sensitive') return new Sensitive(content ?? null)
  if (typeName === 'Hash' && Array.isArray(content)) return hashFromList(content)
  if (typeName === 'Symbol' && typeof content === 'string') return content
  if (typeName.startsWith(PCORE_PREFIX)) return typeFromData(typeName, fields)
  if (content === undefined) return newInstance(resolveType(typeName), fields.size === 0 ? [] : [fields])
  if (typeof content === 'string' || content instanceof PHash) return newInstance(resolveType(typeName), [content])
  throw new PuppetError('BAD_DATA', `Cannot create a ${typeName} from ${labelOf(content)}`)
}

function hashFromList(keysAndValues: Value[]): PHash {
  const hash = new PHash()
  for (let index = 0; index < keysAndValues.length; index += 2) {
    hash.set(keysAndValues[index] ?? null, keysAndValues[index + 1] ?? null)
  }
  return hash
}
