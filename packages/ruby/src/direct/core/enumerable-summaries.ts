import { hashKeyOf, isNumeric, PFloat, PHash, toDouble, type Value } from '@pupcat/types'
import { order } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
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
        return few(items, natural(this), count)
      },
      'max/1'(items, count) {
        return few(items, reversed(natural(this)), count)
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
      'min/1': (items, block, count) => few(items, orderedBy(block), count),
      'max/1': (items, block, count) => few(items, reversed(orderedBy(block)), count),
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
      'min_by/1'(items, block, count) {
        return asCount(count) === 0 ? [] : byKey(this, items, block, (indexes, compare) => few(indexes, compare, count))
      },
      'max_by/1'(items, block, count) {
        if (asCount(count) === 0) return []
        return byKey(this, items, block, (indexes, compare) => few(indexes, reversed(compare), count))
      },
      minmax_by(items, block) {
        if (items.length === 0) return [null, null]
        return byKey(this, items, block, (indexes, compare) => [-1, 1].map((sign) => extreme(indexes, compare, sign)))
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
      partition(items, block) {
        const sides: [Value[], Value[]] = [[], []]
        for (const item of items) sides[isTruthy(block.yield1(item)) ? 0 : 1].push(item)
        return sides
      },
    },
    variadic: {
      'inject reduce'(items, args, given) {
        const block = given ?? new SymbolProc(this, asName(args.pop()))
        if (args.length > 1) decline('inject with these arguments')
        let [memo] = args
        for (const item of items) memo = memo === undefined ? item : block.yield2(memo, item)
        return memo ?? null
      },
    },
  }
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

/** The least few. Ruby picks them in a way that leaves ties in no particular order. */
function few(items: readonly Value[], compare: Order, count: Value): Value[] {
  const wanted = asCount(count ?? decline('nil as a count'))
  const all = wanted === 0 ? [] : sorted(items, compare).slice(0, wanted + 1)
  const showsTie = (item: Value, at: number): boolean =>
    at > 0 && hashKeyOf(item) !== hashKeyOf(all[at - 1] ?? null) && compare(item, all[at - 1] ?? null) === 0
  return all.some(showsTie) ? decline('the least or greatest few of items that tie') : all.slice(0, wanted)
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
  const add = (total: Value, item: Value): Value => send(frame, total, '+', [item])
  if (!all.some((item) => item instanceof PFloat)) return all.reduce(add)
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
