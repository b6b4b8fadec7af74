import { isDeferred, PHash, Sensitive, stringify, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'

/** Replaces each Deferred in a value with what its function gives, as an agent would. `$name` digs into a variable. */
export function resolveDeferred(value: Value, scope: Scope): Value {
  const resolve = (inner: Value): Value => resolveDeferred(inner, scope)
  if (Array.isArray(value)) return value.map(resolve)
  if (value instanceof PHash) return new PHash(Array.from(value.entries(), ([key, item]) => [key, resolve(item)]))
  if (value instanceof Sensitive) return new Sensitive(resolve(value.value))
  if (!isDeferred(value)) return value
  const name = stringify(value.callMethod('name', []))
  const given = value.callMethod('arguments', [])
  const args = Array.isArray(given) ? given.map(resolve) : []
  if (name.startsWith('$')) return scope.callFunction('dig', [scope.strictVariable(name.slice(1)), ...args])
  return scope.callFunction(name, args)
}
