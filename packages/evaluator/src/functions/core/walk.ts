import { limitError } from '@pupcat/diagnostics'
import { type Block, iterate, PHash, type Value } from '@pupcat/types'
import { BreakSignal } from '../../control.ts'
import type { Scope } from '../../scope.ts'
import { type Overload, on } from '../builtin.ts'
import { HashIterator, RangeIterator, StepIterator } from './iterator-kinds.ts'

const MEMORY_CHECK_INTERVAL = 65_536

/** Gets each element with its key or index. Returning true ends the walk. */
export type Visitor = (key: Value, item: Value) => boolean

/** Calls a block as the overload that it matched takes it. */
export type Caller = (key: Value, item: Value) => Value

/** The elements of a value that a signature has found to be Iterable. A hash's are its pairs. */
export function itemsOf(iterable: Value): Iterable<Value> {
  return Array.isArray(iterable) ? iterable : (iterate(iterable) ?? [])
}

/** All the elements at once, which for an Integer may be more than fit. */
export function listOf(iterable: Value, scope: Scope): Value[] {
  const list: Value[] = []
  for (const item of itemsOf(iterable)) {
    checkSize(list.push(item), scope)
    if (list.length % MEMORY_CHECK_INTERVAL === 0) scope.compilation.calls.memory.check()
  }
  return list
}

export function checkSize(length: number, scope: Scope): void {
  const { limits } = scope.compilation.options
  if (length > limits.valueSize) throw limitError(limits, 'valueSize', 'An array has too many elements')
}

/** Visits a hash's values with their keys, or another iterable's elements with their indexes. True if ended early. */
export function walk(iterable: Value, visit: Visitor): boolean {
  if (Array.isArray(iterable)) {
    for (let index = 0; index < iterable.length; index++) if (visit(index, iterable[index] ?? null)) return true
  } else if (iterable instanceof PHash) {
    return iterable.some((item, key) => visit(key, item))
  } else {
    let index = 0
    for (const item of itemsOf(iterable)) if (visit(index++, item)) return true
  }
  return false
}

/** Runs a loop that `break()` may end. */
export function untilBreak(loop: () => unknown): void {
  try {
    loop()
  } catch (error) {
    if (!(error instanceof BreakSignal)) throw error
  }
}

/** Whether `call` finds some element true. Puppet lets `break()` end such a search only in a range or a step. */
export function search(iterable: Value, call: Caller): boolean {
  let found = false
  const loop = (): void => {
    found = walk(iterable, (key, item) => isTruthy(call(key, item)))
  }
  if (iterable instanceof StepIterator || RangeIterator.over(iterable)) untilBreak(loop)
  else loop()
  return found
}

/** The hash behind an iterator that still has its keys, or else the iterable itself. */
export function keyed(iterable: Value): Value {
  return iterable instanceof HashIterator ? iterable.hash : iterable
}

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false
}

export function withKey(block: Block): Caller {
  return (key, item) => block.call([key, item])
}

export function withPair(block: Block): Caller {
  return (key, item) => block.call([[key, item]])
}

export function withItem(block: Block): Caller {
  return (_, item) => block.call([item])
}

/**
 * The four overloads that most iterating functions share: a hash or another iterable, with a block of two
 * parameters or of one. A block of one gets a hash's pairs, unless `singleOnHash` says otherwise,
 * and the elements of what `single` makes of another iterable.
 */
export function iterating(
  run: (iterable: Value, call: Caller) => Value,
  singleOnHash: (block: Block) => Caller = withPair,
  single: (iterable: Value) => Value = (iterable) => iterable,
): Overload[] {
  return [
    on(['Hash[Any, Any] $hash', 'Callable[2,2] &block'], ([hash], block) => run(hash, withKey(block))),
    on(['Hash[Any, Any] $hash', 'Callable[1,1] &block'], ([hash], block) => run(hash, singleOnHash(block))),
    on(['Iterable $enumerable', 'Callable[2,2] &block'], ([items], block) => run(keyed(items), withKey(block))),
    on(['Iterable $enumerable', 'Callable[1,1] &block'], ([items], block) => run(single(items), withItem(block))),
  ]
}
