import { PuppetError } from '@pupcat/diagnostics'
import {
  type Block,
  describeMismatch,
  inferType,
  needsNoConversion,
  newInstance,
  type PType,
  type Value,
} from '@pupcat/types'
import { defineFunctions, type FunctionTable, on } from '../builtin.ts'
import { through } from './blocks.ts'

/** Functions that check, infer or convert to a type. */
export const TYPE_FUNCTIONS: FunctionTable = defineFunctions({
  assert_type: () => [
    on(['Type $type', 'Any $value', 'Callable[Type, Type] &block?'], ([type, value], block) =>
      assertType(type, value, block),
    ),
    on(['String $type_string', 'Any $value', 'Callable[Type, Type] &block?'], ([text, value], block, scope) =>
      assertType(scope.resolveType(text), value, block),
    ),
  ],

  new: () => [
    on(['Type $type', 'Any *$args', 'Callable &block?'], ([type, ...args], block, scope) => {
      // Puppet skips the block for a value that needs no conversion.
      if (needsNoConversion(type, args)) return args[0] ?? null
      const context = {
        resolveType: (text: string): PType => scope.resolveType(text),
        now: () => scope.compilation.now(),
      }
      return through(block, newInstance(type, args, context))
    }),
  ],

  convert_to: () => [
    on(['Any $value', 'Type $type', 'Any *$args', 'Callable[1,1] &block?'], ([value, type, ...args], block, scope) =>
      through(block, scope.callFunction('new', [type, value, ...args])),
    ),
  ],

  type: () => [
    on(['Any $value', 'Enum[detailed] $inference_method?'], ([value]) => inferType(value, 'detailed')),
    on(['Any $value', 'Enum[reduced] $inference_method'], ([value]) => inferType(value, 'reduced')),
    on(['Any $value', 'Enum[generalized] $inference_method'], ([value]) => inferType(value, 'generalized')),
  ],
})

function assertType(type: PType, value: Value, onMismatch: Block | undefined): Value {
  if (type.isInstance(value)) return value
  if (onMismatch) return onMismatch.call([type, inferType(value, 'detailed')])
  throw new PuppetError('TYPE_MISMATCH', describeMismatch('assert_type():', type, value))
}
