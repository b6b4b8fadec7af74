import { PuppetError } from '@pupcat/diagnostics'
import { isNumeric, labelOf, newInstance, ObjectType, PHash, type PType, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, on } from '../builtin.ts'

const ATTRIBUTES = 'Hash[Pcore::MemberName,Any]'

export const ANNOTATION_FUNCTIONS: FunctionTable = defineFunctions({
  annotate: () => [
    on(['Type[Annotation] $type', 'Any $value', 'Callable[0, 0] &block?'], ([type, value], block, scope) =>
      annotationOf(type, value, () => block?.call([]) ?? null, scope),
    ),

    on(
      ['Type[Annotation] $type', 'Any $value', `Variant[Enum[clear],${ATTRIBUTES}] $annotation_hash`],
      ([type, value, given], _, scope) => {
        if (declared(type, value) !== undefined && value instanceof ObjectType) {
          throw badArguments(
            `attempt to ${given === 'clear' ? 'clear' : 'redefine'} ${type.name} annotation declared on ${value.name}`,
          )
        }
        if (given !== 'clear') return attach(type, value, given, scope)
        const attached = scope.compilation.annotations.get(value)
        const previous = attached?.get(type) ?? null
        attached?.delete(type)
        return previous
      },
    ),

    on(
      ['Type[Pcore] $type', 'Any $value', `Hash[Type[Annotation], ${ATTRIBUTES}] $annotations`],
      ([, value, annotations], _, scope) => {
        annotations.forEach((attributes, type) => {
          if (type instanceof ObjectType) annotationOf(type, value, () => attributes, scope)
        })
        return value
      },
    ),
  ],
})

/** The annotation that the value has, or else one made from what its declaration or `supply` gives. */
function annotationOf(type: PType, value: Value, supply: () => Value, scope: Scope): Value {
  const known = scope.compilation.annotations.get(value)?.get(type)
  if (known !== undefined) return known
  const attributes = declared(type, value) ?? supply()
  return attributes === null ? null : attach(type, value, attributes, scope)
}

function declared(type: PType, value: Value): Value | undefined {
  const annotations = value instanceof ObjectType ? value.definition.hash.get('annotations') : undefined
  return annotations instanceof PHash ? annotations.get(type) : undefined
}

function attach(type: PType, value: Value, attributes: Value, scope: Scope): Value {
  // An annotation sticks to one object, and these have no identity.
  if (typeof value !== 'object' || value === null || isNumeric(value)) {
    throw new PuppetError(
      'BAD_OPERATION',
      `annotate(): can't modify frozen value: ${labelOf(value)} takes no annotation`,
    )
  }
  const { annotations } = scope.compilation
  const annotation = newInstance(type, [attributes])
  annotations.set(value, (annotations.get(value) ?? new PHash()).set(type, annotation))
  return annotation
}
