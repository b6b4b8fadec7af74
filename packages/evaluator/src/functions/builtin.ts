import type { Place } from '@pupcat/diagnostics'
import type { Block, Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'

/**
 * A function, as the evaluator calls it. It owns `args`, checks them itself, and may throw a
 * PuppetError with no place: the evaluator adds the call's.
 */
export type PuppetFunction = (args: Value[], block: Block | undefined, scope: Scope, place: Place | undefined) => Value

/** Functions by name. */
export type FunctionTable = Readonly<Record<string, PuppetFunction>>
