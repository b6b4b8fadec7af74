import type { Signature } from '@pupcat/types'
import { type FunctionTable, type PuppetFunction, signaturesOf } from './builtin.ts'
import { CATALOG_FUNCTIONS } from './catalog.ts'
import { CORE_FUNCTIONS } from './core/index.ts'
import { FLOW_FUNCTIONS } from './flow.ts'
import { HIERA_FUNCTIONS } from './hiera/index.ts'
import { TEMPLATE_FUNCTIONS } from './templates.ts'

function tables(): FunctionTable[] {
  return [CORE_FUNCTIONS, CATALOG_FUNCTIONS, TEMPLATE_FUNCTIONS, FLOW_FUNCTIONS, HIERA_FUNCTIONS]
}

export function builtinFunction(name: string): PuppetFunction | undefined {
  return tables().find((table) => Object.hasOwn(table, name))?.[name]
}

export function builtinFunctionNames(): string[] {
  return tables().flatMap((table) => Object.keys(table))
}

/** Empty for a built-in that only counts its arguments; undefined when there is none of this name. */
export function builtinSignatures(name: string): readonly Signature[] | undefined {
  const call = builtinFunction(name)
  return call && signaturesOf(call)
}
