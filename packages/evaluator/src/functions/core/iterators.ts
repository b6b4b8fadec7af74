import { type Block, elementTypeOf, type Integer, PHash, PIterator, type Value } from '@pupcat/types'
import type { Scope } from '../../scope.ts'
import { badArguments, defineFunctions, type FunctionTable, on } from '../builtin.ts'
import { HashIterator, ListIterator, RangeIterator, StepIterator } from './iterator-kinds.ts'
import { checkSize, itemsOf, listOf, untilBreak } from './walk.ts'

/** Functions that change the order or the grouping of an iteration. */
export const ITERATOR_FUNCTIONS: FunctionTable = defineFunctions({
  reverse_each: () => [
    on(['Iterable $iterable'], ([items], _, scope) => reversed(items, scope)),
    on(['Iterable $iterable', 'Callable[1,1] &block'], ([items], block, scope) =>
      feed(RangeIterator.over(items)?.reversed() ?? listOf(items, scope).reverse(), block),
    ),
  ],

  step: () => [
    on(['Iterable $iterable', 'Integer[1] $step'], ([items, step]) => stepped(items, step)),
    on(['Iterable $iterable', 'Integer[1] $step', 'Callable[1,1] &block'], ([items, step], block) =>
      feed(stepped(items, step).remaining(), block),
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

function reversed(iterable: Value, scope: Scope): PIterator {
  const range = RangeIterator.over(iterable)
  if (range) return range.reversed()
  const items = listOf(iterable, scope).reverse()
  return new ListIterator(() => items, elementTypeOf(iterable))
}

function stepped(iterable: Value, step: Integer): PIterator {
  if (step === 1 && iterable instanceof PIterator) return iterable
  const range = RangeIterator.over(iterable)
  if (range) return range.stepped(BigInt(step))
  if (step !== 1) return new StepIterator(iterable, Number(step))
  if (iterable instanceof PHash) return new HashIterator(iterable)
  return new ListIterator(() => itemsOf(iterable), elementTypeOf(iterable))
}

/** How many elements Puppet believes it to have: for a range or a step, that may be one too few. */
function believedSize(iterable: Value, scope: Scope): number {
  if (iterable instanceof StepIterator) return Math.floor(believedSize(iterable.source, scope) / iterable.stride)
  const range = RangeIterator.over(iterable)
  if (range) return range.gaps
  const isUnknown = iterable instanceof PIterator && !(iterable instanceof ListIterator)
  return isUnknown ? Number.POSITIVE_INFINITY : listOf(iterable, scope).length
}

function slicesOf(iterable: Value, size: number, scope: Scope): Value[][] {
  const items = listOf(iterable, scope)
  // Ruby makes no slice longer than the believed size, and only one if that is zero.
  const length = Math.min(size, believedSize(iterable, scope)) || Math.max(1, items.length)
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
