import { isNumeric, PFloat, PHash, toDouble, type Value } from '@pupcat/types'
import { order } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { asArray, asCount, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { SymbolProc, send } from '../runtime/send.ts'
import { mapItems } from './enumerable.ts'

type Order = (a: Value, b: Value) => number

/** Sorting, grouping and folding. Sorts keep ties in order, as those of Ruby on Linux do. */
export function summaryMethods(): Methods<Value[]> {
  return {
    plain: {
      sort(items) {
        return sorted(items, natural(this))
      },
      min(items) {
        return extreme(items, reversed(natural(this)), 1)
      },
      max(items) {
        return extreme(items, reversed(natural(this)), -1)
      },
      'min/1'(items, count) {
        const wanted = asCount(count, 1)
        return sorted(items, natural(this)).slice(0, wanted)
      },
      'max/1'(items, count) {
        const wanted = asCount(count, 1)
        return sorted(items, natural(this)).reverse().slice(0, wanted)
      },
      minmax(items) {
        return [extreme(items, natural(this), -1), extreme(items, natural(this), 1)]
      },
      'sum/1'(items, start = 0) {
        return sum(this, items, start)
      },
      tally(items) {
        const counts = new PHash()
        for (const item of items) counts.set(item, Number(counts.get(item) ?? 0) + 1)
        return counts
      },
    },
    withBlock: {
      sort: (items, block) => sorted(items, orderedBy(block)),
      min: (items, block) => extreme(items, orderedBy(block), -1),
      max: (items, block) => extreme(items, orderedBy(block), 1),
      'sum/1'(items, block, start = 0) {
        return sum(this, mapItems(items, block), start)
      },
    },
    iterators: {
      sort_by(items, block) {
        return byKey(this, items, block, (indexes, compare) => sorted(indexes, compare))
      },
      min_by(items, block) {
        return byKey(this, items, block, (indexes, compare) => [extreme(indexes, compare, -1)])[0] ?? null
      },
      max_by(items, block) {
        return byKey(this, items, block, (indexes, compare) => [extreme(indexes, compare, 1)])[0] ?? null
      },
      group_by(items, block) {
        const groups = new PHash()
        for (const item of items) {
          const key = block.yield1(item)
          const group = asArray(groups.get(key) ?? [])
          group.push(item)
          groups.set(key, group)
        }
        return groups
      },
      slice_when: (items, block) => chunked(items, (a, b) => isTruthy(block.yield2(a, b))),
      chunk_while: (items, block) => chunked(items, (a, b) => !isTruthy(block.yield2(a, b))),
      partition(items, block) {
        const tests = mapItems(items, block).map(isTruthy)
        return [items.filter((_, index) => tests[index]), items.filter((_, index) => !tests[index])]
      },
    },
    variadic: {
      'inject reduce'(items, args, given) {
        const block = given ?? new SymbolProc(this, asName(args.pop()))
        if (args.length > 1) decline('inject with these arguments')
        const [first = null, ...rest] = [...args, ...items]
        return rest.reduce((memo: Value, item) => block.yield2(memo, item), first)
      },
    },
  }
}

function chunked(items: readonly Value[], isBoundary: (before: Value, after: Value) => boolean): Enumerator {
  return new Enumerator((block) => {
    let start = 0
    for (const [index, item] of items.entries()) {
      if (index < items.length - 1 && !isBoundary(item, items[index + 1] ?? null)) continue
      block.yield1(items.slice(start, index + 1))
      start = index + 1
    }
    return null
  })
}

function natural(frame: Frame): Order {
  return (a, b) => order(frame, a, b)
}

function reversed(compare: Order): Order {
  return (a, b) => compare(b, a)
}

function orderedBy(block: Proc): Order {
  return (a, b) => {
    const sign = block.yield2(a, b)
    return isNumeric(sign) ? toDouble(sign) : decline('a comparison that gives no number')
  }
}

/** JavaScript hands the later item over first, and Ruby the earlier one, which shows in errors. */
function sorted(items: readonly Value[], compare: Order): Value[] {
  return items.toSorted((later, earlier) => -compare(earlier, later))
}

function extreme(items: readonly Value[], compare: Order, sign: number): Value {
  return items.length === 0 ? null : items.reduce((best, item) => (compare(item, best) * sign > 0 ? item : best))
}

/** `pick` arranges the items' indexes by what the block gives for each. */
function byKey(
  frame: Frame,
  items: Value[],
  block: Proc,
  pick: (indexes: Value[], compare: Order) => Value[],
): Value[] {
  const keys = mapItems(items, block)
  const compare: Order = (a, b) => order(frame, keys[Number(a)] ?? null, keys[Number(b)] ?? null)
  return pick([...keys.keys()], compare).map((index) => items[Number(index)] ?? null)
}

/** Floats are summed with Kahan and Babuška's compensation, as in Ruby. */
function sum(frame: Frame, items: readonly Value[], start: Value): Value {
  const all = [start, ...items]
  if (!all.some((item) => item instanceof PFloat)) return all.reduce((total, item) => send(frame, total, '+', [item]))
  let total = 0
  let lost = 0
  for (const item of all) {
    const value = isNumeric(item) && typeof item !== 'bigint' ? toDouble(item) : Number.NaN
    const next = total + value
    if (!Number.isFinite(next)) decline('this sum of floats')
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total
    total = next
  }
  return new PFloat(total + lost)
}
