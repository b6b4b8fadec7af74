import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { packed } from '../runtime/enumerator.ts'
import { arrivalAt, Unwind } from '../runtime/exception.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { NativeProc, type Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'

/** `values` is there when several were yielded at once, and `item` is then their array. */
export type Visit = (item: Value, values?: Value[]) => unknown

/** Walks what `each` gives until `visit` gives true, and says whether it did. It sees changes made on the way. */
export function someItem(frame: Frame, source: Value, visit: Visit): boolean {
  if (Array.isArray(source)) {
    for (let index = 0; index < source.length; index++) if (visit(source[index] ?? null) === true) return true
    return false
  }
  if (source instanceof PHash) return someEntry(source, (key, value) => visit([key, value]))
  const block: Proc = new NativeProc((values) => {
    frame.world.step()
    if (visit(packed(values), values.length > 1 ? values : undefined) === true) throw new Unwind(block, true)
    return null
  })
  try {
    send(frame, source, 'each', [], block)
    return false
  } catch (thrown) {
    return arrivalAt(block, thrown) === true
  }
}

/** `someItem` for a hash. Ruby lets a block remove and change entries, but not add any. */
export function someEntry(hash: PHash, visit: (key: Value, value: Value) => unknown): boolean {
  let { size } = hash
  let left = size
  return hash.some((value, key) => {
    const stops = left-- > 0 && visit(key, value) === true
    if (left < 0 || hash.size > size) decline('a key added to a hash during a walk')
    size = hash.size
    return stops
  })
}

/** All that `each` gives. An array is itself. */
export function itemsOf(frame: Frame, value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (value instanceof PHash) return value.entries()
  const items: Value[] = []
  someItem(frame, value, (item) => frame.world.checkSize(items.push(item)))
  return items
}

/** The first few, without walking further. */
export function firstItems(frame: Frame, source: Value, count: number): Value[] {
  const taken: Value[] = []
  if (count > 0) someItem(frame, source, (item) => taken.push(item) === count)
  return taken
}

/** Some methods hand their block several values where several were yielded. The others hand it their array. */
export function spread(block: Proc, item: Value, values: Value[] | undefined): Value {
  return values ? block.call(values) : block.yield1(item)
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
