import type { ResourceView } from '@pupcat/catalog'
import { attributeOf, isDeferredAttribute, stringsOf } from '../attributes.ts'

/** What goes before an `augeas` resource's relative paths. */
export function contextOf(resource: ResourceView): string {
  const [file] = stringsOf(resource, 'incl')
  const [context = ''] = stringsOf(resource, 'context')
  return context || (file === undefined ? '' : `/files${file}`)
}

/** One string holds a command a line. In a list each string is one command, line breaks and all. */
export function linesOf(resource: ResourceView, attribute: 'changes' | 'onlyif'): string[] {
  if (isDeferredAttribute(resource, attribute)) return []
  const value = attributeOf(resource, attribute)
  const lines = typeof value === 'string' ? value.split('\n') : stringsOf(resource, attribute)
  return lines.filter((line) => line.trim() !== '')
}
