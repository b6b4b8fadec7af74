import { PHash, type Value } from '@pupcat/types'
import { Enumerator } from '../runtime/enumerator.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { send } from '../runtime/send.ts'
import { Range } from './range.ts'

/** What `each` gives, for the methods of Enumerable. An array is itself. */
export function itemsOf(frame: Frame, value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (value instanceof PHash) return value.entries()
  if (value instanceof Enumerator) return value.toArray()
  if (!(value instanceof Range)) return new Enumerator((block) => send(frame, value, 'each', [], block)).toArray()
  const items: Value[] = []
  for (const item of value.items(frame)) frame.world.checkSize(items.push(item))
  return items
}

/** Methods written for an array, as methods of anything that has `each`. One that returns its array gives the receiver. */
export function overItems(methods: Methods<Value[]>): Methods<Value> {
  const adapt = <Rest extends unknown[]>(
    table: Readonly<Record<string, (this: Frame, items: Value[], ...rest: Rest) => Value>> = {},
  ) =>
    Object.fromEntries(
      Object.entries(table).map(([key, run]) => {
        const adapted = function (this: Frame, self: Value, ...rest: Rest): Value {
          const items = itemsOf(this, self)
          const result = run.call(this, items, ...rest)
          return result === items ? self : result
        }
        // The table's reader takes the number of arguments from this.
        return [key, Object.defineProperty(adapted, 'length', { value: run.length })]
      }),
    )
  return {
    plain: adapt(methods.plain),
    withBlock: adapt(methods.withBlock),
    iterators: adapt(methods.iterators),
    variadic: adapt(methods.variadic),
  }
}

/** The first of each group of items that have the same key. */
export function unique(items: readonly Value[], keyOf: (item: Value) => Value = (item) => item): Value[] {
  const seen = new PHash()
  return items.filter((item) => seen.size < seen.set(keyOf(item), true).size)
}

export function setOf(items: readonly Value[]): PHash {
  return new PHash(items.map((item) => [item, true]))
}
