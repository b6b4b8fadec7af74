import { type Block, elementTypeOf, type Integer, PHash, PIterator, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, on } from '../builtin.ts'
import { checkSize, isRange, itemsOf, listOf, untilBreak } from './walk.ts'

/** Functions that change the order or the grouping of an iteration. */
export const ITERATOR_FUNCTIONS: FunctionTable = defineFunctions({
  reverse_each: () => [
    on(
      ['Iterable $iterable'],
      ([items], _, scope) => new PIterator(() => listOf(items, scope).reverse(), elementTypeOf(items)),
    ),
    on(['Iterable $iterable', 'Callable[1,1] &block'], ([items], block, scope) =>
      feed(listOf(items, scope).reverse(), block),
    ),
  ],

  step: () => [
    on(
      ['Iterable $iterable', 'Integer[1] $step'],
      ([items, step]) => new PIterator(() => everyNth(items, step), elementTypeOf(items)),
    ),
    on(['Iterable $iterable', 'Integer[1] $step', 'Callable[1,1] &block'], ([items, step], block) =>
      feed(everyNth(items, step), block),
    ),
  ],

  slice: () => [
    on(['Hash[Any, Any] $hash', 'Integer[1, default] $slice_size', 'Callable &block?'], slice),
    on(['Iterable $enumerable', 'Integer[1, default] $slice_size', 'Callable &block?'], slice),
  ],
})

/** A block with optional parameters gets the parts of an element that is an array. */
function feed(items: Iterable<Value>, block: Block): null {
  const spreads = block.minArguments !== block.maxArguments
  untilBreak(() => {
    for (const item of items) block.call(spreads && Array.isArray(item) ? [...item] : [item])
  })
  return null
}

function* everyNth(iterable: Value, step: Integer): Iterable<Value> {
  let index = 0
  for (const item of itemsOf(iterable)) if (index++ % Number(step) === 0) yield item
}

function slicesOf(iterable: Value, size: number, scope: Scope): Value[][] {
  const items = listOf(iterable, scope)
  // Puppet counts a range one short, and Ruby makes no slice longer than that count.
  const length = isRange(iterable) ? Math.min(size, Math.max(1, items.length - 1)) : size
  return Array.from({ length: Math.ceil(items.length / length) }, (_, index) =>
    items.slice(index * length, (index + 1) * length),
  )
}

function slice([iterable, sliceSize]: [Value, Integer], block: Block | undefined, scope: Scope): Value {
  const size = Number(sliceSize)
  if (!block) return slicesOf(iterable, size, scope)

  const taken = block.minArguments === block.maxArguments ? block.minArguments : size
  if (taken === 0) throw badArguments('slice(): block must define at least one parameter. Block has 0.')
  if (taken !== 1 && taken !== size) {
    throw badArguments(
      `slice(): block must define one parameter, or the same number of parameters as the given size of the slice (${size}). Block has ${taken}`,
    )
  }
  untilBreak(() => {
    for (const part of slicesOf(iterable, size, scope)) {
      if (taken > 1) checkSize(size, scope)
      while (taken > 1 && part.length < size) part.push(iterable instanceof PHash ? [] : null)
      block.call(taken === 1 ? [part] : part)
    }
  })
  return iterable
}
