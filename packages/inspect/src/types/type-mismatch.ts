import type { InputValue } from '@pupcat/compiler'
import { type Compiler, toPuppet } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { describeMismatch, TypeReferenceType } from '@pupcat/types'

export function typeMismatch(compiler: Compiler, typeText: string, given: InputValue): string | undefined {
  return compiler.withinTimeLimit(() => {
    const type = compiler.evaluator.resolveType(typeText)
    if (type instanceof TypeReferenceType) {
      throw new PuppetError('UNKNOWN_TYPE', `Unknown type '${type.reference}'`, {
        hint: didYouMean(
          type.reference.toLowerCase(),
          compiler.layout.knownNames('dataType', type.reference.toLowerCase()),
        ),
      })
    }
    const value = toPuppet(given, compiler)
    return type.isInstance(value) ? undefined : describeMismatch('The value', type, value)
  })
}
