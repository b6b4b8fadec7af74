/** In rich data, the key that names a value's type, and the key of its content. */
export const TYPE_KEY = '__ptype'
export const VALUE_KEY = '__pvalue'

/** Starts the names of the objects that describe types. */
export const PCORE_PREFIX = 'Pcore::'

/** Whether a hash with this key can be a JSON object. */
export function isPlainKey(key: unknown): key is string {
  return typeof key === 'string' && key !== TYPE_KEY
}
