import { PuppetError } from '@pupcat/diagnostics'
import { ANY, coreTypeFromText, NotUndefType, type PType } from '@pupcat/types'
import type { DescribedDefinition } from './description.ts'

/** For tasks and the Resource API, where a value may be left out if its type takes undef. Aliases are taken not to. */
export function demandsValue(type: string | undefined): boolean {
  if (type === undefined) return false
  try {
    return !coreTypeFromText(type, (name) => (name.includes('::') ? new NotUndefType(ANY) : undefined)).isInstance(null)
  } catch (error) {
    if (error instanceof PuppetError) return !type.startsWith('Optional')
    throw error
  }
}

/** A data type that has no `type` statement of its own to show. */
export function resolvedDataType(type: PType): DescribedDefinition {
  const text = type.expandedText().replace(`${type.name} = `, '')
  return { kind: 'data-type', name: type.name, form: 'puppet', type: text, tags: [], signatures: [] }
}
