import type { ResourceTypeInfo } from '@pupcat/catalog'
import { builtinSignatures } from '@pupcat/evaluator'
import { coreType } from '@pupcat/types'
import type { DescribedDefinition } from './description.ts'

export function builtInFunction(name: string): DescribedDefinition | undefined {
  const signatures = builtinSignatures(name)?.map(({ parameters, block }) => ({
    parameters: parameters.map(({ name, type, optional, repeated }) => ({
      name,
      type: type.text(),
      required: !optional,
      repeated: repeated || undefined,
    })),
    block: block && { type: block.type.text(), required: !block.optional },
  }))
  return signatures && { kind: 'function', name, form: 'built-in', tags: [], signatures }
}

export function builtInDataType(name: string): DescribedDefinition | undefined {
  const type = coreType(name)
  return type && { kind: 'data-type', name: type.name, form: 'built-in', tags: [], signatures: [] }
}

/** A type that is known only by its attributes' names: one of Puppet's own, or one that `puppet generate types` wrote. */
export function outlinedType({ name, attributes, namevars }: ResourceTypeInfo): DescribedDefinition {
  const parameters = Array.from(attributes, (attribute) => ({
    name: attribute,
    required: false,
    namevar: namevars.includes(attribute) || undefined,
  }))
  return { kind: 'resource-type', name, form: 'built-in', tags: [], signatures: [{ parameters }] }
}
