import type { Block, Value } from '@pupcat/types'
import { defineFunctions, type FunctionTable, on } from '../builtin.ts'

/** Functions that hand a value to a block. */
export const BLOCK_FUNCTIONS: FunctionTable = defineFunctions({
  with: () => [on(['Any *$arg', 'Callable &block'], (args, block) => block.call(args))],
  // biome-ignore lint/suspicious/noThenProperty: this is the function's name in Puppet, and no table is ever awaited
  then: () => [
    on(['Any $arg', 'Callable[1,1] &block'], ([value], block) => (value === null ? null : block.call([value]))),
  ],
  lest: () => [on(['Any $arg', 'Callable[0,0] &block'], ([value], block) => value ?? block.call([]))],

  unwrap: () => [
    on(['Sensitive $arg', 'Callable &block?'], ([secret], block) => through(block, secret.value)),
    on(['Any $arg', 'Callable &block?'], ([value], block) => through(block, value)),
  ],
})

/** The value, or what an optional block makes of it. */
export function through(block: Block | undefined, value: Value): Value {
  return block ? block.call([value]) : value
}
