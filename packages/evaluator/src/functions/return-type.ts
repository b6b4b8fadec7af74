import type { PType, Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import type { PuppetFunction } from './builtin.ts'

export type ReturnTypeFinder = (args: Value[], scope: Scope) => PType | undefined

/** A function that may say what it returns. That is all that a compile can know of a Deferred call to it. */
export type TypedFunction = PuppetFunction & { readonly returnType?: ReturnTypeFinder }

export function returning(call: PuppetFunction, returnType: ReturnTypeFinder): TypedFunction {
  return Object.assign(call, { returnType })
}
