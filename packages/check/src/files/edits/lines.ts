import type { ResourceView } from '@pupcat/catalog'
import { rubyToString } from '@pupcat/types'
import { itemsOf } from '../../attributes.ts'

/** Each with its line end, which the last may lack. */
export function linesIn(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

export function ended(line: string): string {
  return line.endsWith('\n') ? line : `${line}\n`
}

export function textsOf(resource: ResourceView, name: string): string[] {
  return itemsOf(resource, name).map(rubyToString)
}
