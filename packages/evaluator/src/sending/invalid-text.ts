import { isValidText, PHash, Sensitive, type Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'

/**
 * Warns of each attribute that holds text from a file, template or program that is not UTF-8. Only its origin tells
 * such text from raw bytes, such as YAML's `!!binary`, which Puppet sends as a Binary.
 */
export function warnOfInvalidText(compilation: Compilation): void {
  const { invalidTexts, catalog, options } = compilation
  if (invalidTexts.size === 0 || options.compat === 7 || options.settings?.allow_pson_serialization) return
  for (const resource of catalog.resources()) {
    for (const { name, value, place } of resource.parameters) {
      const strings = stringsIn(value).filter((text) => !isValidText(text))
      const [, origin] =
        [...invalidTexts].find(([read]) => strings.some((text) => text.includes(read) || read.includes(text))) ?? []
      if (origin === undefined) continue
      const message = `${resource.ref} has text from ${origin} in '${name}' that is not valid UTF-8, so a Puppet 8 server cannot send the catalog. Save it as UTF-8, or use binary_file().`
      compilation.warnOnce(message, message, place ?? resource.place, 'ENCODING')
    }
  }
}

function stringsIn(value: Value): string[] {
  if (typeof value === 'string') return [value]
  if (value instanceof Sensitive) return stringsIn(value.value)
  if (value instanceof PHash) return [...value.keys(), ...value.values()].flatMap(stringsIn)
  return Array.isArray(value) ? value.flatMap(stringsIn) : []
}
