import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { describeMismatch, TypeReferenceType } from '@pupcat/types'
import type { Engine } from '../environment/engine.ts'
import { toPuppet } from './convert.ts'
import type { InputValue } from './values.ts'

export function typeMismatch(engine: Engine, typeText: string, given: InputValue): string | undefined {
  return engine.withinTimeLimit(() => {
    const type = engine.evaluator.resolveType(typeText)
    if (type instanceof TypeReferenceType) {
      throw new PuppetError('UNKNOWN_TYPE', `Unknown type '${type.reference}'`, {
        hint: didYouMean(
          type.reference.toLowerCase(),
          engine.layout.knownNames('dataType', type.reference.toLowerCase()),
        ),
      })
    }
    const value = toPuppet(given, engine)
    return type.isInstance(value) ? undefined : describeMismatch('The value', type, value)
  })
}
