import { fromRichData, TYPE_KEY, VALUE_KEY } from '@pupcat/catalog'
import { PuppetError, unlessFaulty } from '@pupcat/diagnostics'
import { coreTypeFromText, deferredType, errorType, PHash, type PType, stringify, type Value } from '@pupcat/types'

/** A rich value's text, which is what PuppetDB keeps of it. Undefined for other data, and for a type that only a module knows. */
export function richText(data: Value): string | undefined {
  if (!(data instanceof PHash) || !data.has(TYPE_KEY)) return undefined
  const content = data.get(VALUE_KEY)
  if (typeof content === 'string' && data.get(TYPE_KEY) !== 'Regexp') return content
  return unlessFaulty(() => stringify(fromRichData(data, builtInType)))
}

function builtInType(name: string): PType {
  const type = name === 'Deferred' ? deferredType() : name === 'Error' ? errorType() : coreTypeFromText(name)
  if (type) return type
  throw new PuppetError('UNKNOWN_TYPE', `${name} is no built-in type`)
}
