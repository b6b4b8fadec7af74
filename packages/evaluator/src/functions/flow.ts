import { PuppetError, UnknownNameError } from '@pupcat/diagnostics'
import type { Block, Value } from '@pupcat/types'
import { BreakSignal, NextSignal, ReturnSignal } from '../control.ts'
import type { Scope } from '../scope.ts'
import { defineFunctions, type FunctionTable, on } from './builtin.ts'
import { resolveDeferred } from './deferred.ts'

/** The functions that change what runs next. */
export const FLOW_FUNCTIONS: FunctionTable = {
  ...defineFunctions({
    break: () => [
      on([], (_args, _block, _scope, place) => {
        throw new BreakSignal(null, place)
      }),
    ],

    next: () => [
      on(['Any $value?'], ([value = null], _block, _scope, place) => {
        throw new NextSignal(value, place)
      }),
    ],

    return: () => [
      on(['Any $value?'], ([value = null], _block, _scope, place) => {
        throw new ReturnSignal(value, place)
      }),
    ],

    call: () => [
      on(['String $function_name', 'Any *$arguments', 'Callable &block?'], ([name, ...args], block, scope) =>
        callByName(name, args, block, scope),
      ),
      on(['Deferred $deferred'], ([deferred], _, scope) => resolveDeferred(deferred, scope)),
    ],
  }),

  import: () => {
    throw new PuppetError(
      'REMOVED_SYNTAX',
      "Use of 'import' has been discontinued in favor of a manifest directory. See http://links.puppet.com/puppet-import-deprecation",
      {
        hint: "Every .pp file under the environment's manifests/ folder is read, and classes are loaded from modules.",
      },
    )
  },
}

/** Puppet words an unknown function differently when it is named by a string. */
function callByName(name: string, args: Value[], block: Block | undefined, scope: Scope): Value {
  try {
    return scope.callFunction(name, args, block)
  } catch (error) {
    if (error instanceof UnknownNameError && error.code === 'UNKNOWN_FUNCTION' && error.unknownName === name) {
      error.message = `Unknown function '${name}'`
    }
    throw error
  }
}
