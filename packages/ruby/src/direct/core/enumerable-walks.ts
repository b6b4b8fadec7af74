import type { Value } from '@pupcat/types'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, symbolName } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { respondsTo, send } from '../runtime/send.ts'
import { firstItems, itemsOf, someItem } from './items.ts'

/** The methods of Enumerable that hand out its items in other orders or in groups. */
export function walkMethods(): Methods<Value> {
  return {
    plain: {
      slice_before(self, pattern) {
        return sliced(this, self, (item) => isTruthy(send(this, pattern, '===', [item])), 'before')
      },
      slice_after(self, pattern) {
        return sliced(this, self, (item) => isTruthy(send(this, pattern, '===', [item])), 'after')
      },
    },
    withBlock: {
      slice_before(self, block) {
        return sliced(this, self, (item) => isTruthy(block.yield1(item)), 'before')
      },
      slice_after(self, block) {
        return sliced(this, self, (item) => isTruthy(block.yield1(item)), 'after')
      },
      slice_when(self, block) {
        return sliced(this, self, (item, last) => last !== undefined && isTruthy(block.yield2(last, item)), 'before')
      },
      chunk_while(self, block) {
        return sliced(this, self, (item, last) => last !== undefined && !isTruthy(block.yield2(last, item)), 'before')
      },
      chunk(self, block) {
        return new Enumerator((each) => chunk(this, self, block, each))
      },
    },
    iterators: {
      each_entry(self, block) {
        someItem(this, self, (item) => void block.yield1(item))
        return self
      },
      each_with_index(self, block) {
        let index = 0
        someItem(this, self, (item) => void block.yield2(item, index++))
        return self
      },
      each_with_object(self, block, memo) {
        someItem(this, self, (item) => void block.yield2(item, memo))
        return memo
      },
      reverse_each(self, block) {
        const items = itemsOf(this, self)
        for (let at = items.length - 1; at >= 0; at = Math.min(at, items.length) - 1) block.yield1(items[at] ?? null)
        return self
      },
      each_slice(self, block, given) {
        const size = asCount(given, 1)
        const slice: Value[] = []
        someItem(this, self, (item) => slice.push(item) === size && void block.yield1(slice.splice(0)))
        if (slice.length > 0) block.yield1(slice)
        return self
      },
      each_cons(self, block, given) {
        const size = asCount(given, 1)
        const seen: Value[] = []
        someItem(this, self, (item) => seen.push(item) >= size && void block.yield1(seen.slice(-size)))
        return self
      },
      'cycle/1'(self, block, count = null) {
        const rounds = count === null ? Infinity : asInteger(count)
        const items = rounds > 0 ? itemsOf(this, self) : []
        for (let round = 0; round < rounds && items.length > 0; round++) {
          this.world.step()
          for (const item of items) block.yield1(item)
        }
        return null
      },
    },
    variadic: {
      zip(self, others, block) {
        const items = itemsOf(this, self)
        const columns = others.map((other) =>
          respondsTo(this.world, other, 'each', false)
            ? firstItems(this, other, items.length)
            : decline('zip with a scalar'),
        )
        const rows = items.map((item, index) => [item, ...columns.map((column) => column[index] ?? null)])
        if (!block) return rows
        for (const row of rows) block.yield1(row)
        return null
      },
    },
  }
}

function sliced(
  frame: Frame,
  source: Value,
  isBoundary: (item: Value, last: Value | undefined) => boolean,
  side: 'before' | 'after',
): Enumerator {
  return new Enumerator((each) => {
    const group: Value[] = []
    const flush = (): unknown => group.length > 0 && each.yield1(group.splice(0))
    someItem(frame, source, (item) => {
      const splits = isBoundary(item, group.at(-1))
      if (splits && side === 'before') flush()
      group.push(item)
      if (splits && side === 'after') flush()
    })
    flush()
    return null
  })
}

function chunk(frame: Frame, source: Value, keyOf: Proc, each: Proc): null {
  let key: Value = null
  const group: Value[] = []
  const flush = (): unknown => group.length > 0 && each.yield1([key, group.splice(0)])
  someItem(frame, source, (item) => {
    const next = keyOf.yield1(item)
    if (symbolName(next)?.startsWith('_')) decline('a special key of chunk')
    if (!equal(key, next)) flush()
    if (group.length === 0) key = next
    if (next !== null) group.push(item)
  })
  flush()
  return null
}
