import { PHash, type Value } from '@pupcat/types'
import { equal, matchesCase } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asCount } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { itemsOf, unique } from './items.ts'

type Test = (item: Value) => boolean

export function passes(block: Proc): Test {
  return (item) => isTruthy(block.yield1(item))
}

/** As in Ruby, the loops see items that a block adds on the way. */
export function mapItems(items: readonly Value[], block: Proc): Value[] {
  const results: Value[] = []
  for (const item of items) results.push(block.yield1(item))
  return results
}

function selectItems(items: readonly Value[], test: Test, keeps: boolean): Value[] {
  const kept: Value[] = []
  for (const item of items) if (test(item) === keeps) kept.push(item)
  return kept
}

export function indexOrNil(index: number): Value {
  return index < 0 ? null : index
}

export function hashFromPairs(pairs: readonly Value[]): PHash {
  const hash = new PHash()
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) decline('a hash made from something other than pairs')
    hash.set(pair[0] ?? null, pair[1] ?? null)
  }
  return hash
}

/** Walking, searching and filtering. */
export function enumerableMethods(): Methods<Value[]> {
  return {
    plain: {
      'to_a entries': (items) => items.slice(),
      to_h: hashFromPairs,
      first: (items) => items[0] ?? null,
      'first take/1': (items, count) => items.slice(0, asCount(count)),
      drop: (items, count) => items.slice(asCount(count)),
      count: (items) => items.length,
      'count/1': (items, wanted) => items.filter((item) => equal(item, wanted)).length,
      'include? member?': (items, wanted) =>
        typeof wanted === 'string' ? items.includes(wanted) : items.some((item) => equal(item, wanted)),
      find_index: (items, wanted) => indexOrNil(items.findIndex((item) => equal(item, wanted))),
      compact: (items) => items.filter((item) => item !== null),
      uniq: (items) => unique(items),
      grep(items, pattern) {
        return items.filter((item) => matchesCase(this, pattern, item))
      },
      grep_v(items, pattern) {
        return items.filter((item) => !matchesCase(this, pattern, item))
      },
    },
    withBlock: {
      to_h: (items, block) => hashFromPairs(mapItems(items, block)),
      count: (items, block) => items.filter(passes(block)).length,
      uniq: (items, block) => unique(items, (item) => block.yield1(item)),
      grep(items, block, pattern) {
        return items.flatMap((item) => (matchesCase(this, pattern, item) ? [block.yield1(item)] : []))
      },
    },
    iterators: {
      'map collect': mapItems,
      'flat_map collect_concat': (items, block) => mapItems(items, block).flat(),
      'select filter find_all': (items, block) => selectItems(items, passes(block), true),
      reject: (items, block) => selectItems(items, passes(block), false),
      filter_map: (items, block) => mapItems(items, block).filter(isTruthy),
      'find detect': (items, block) => items.find(passes(block)) ?? null,
      find_index: (items, block) => indexOrNil(items.findIndex(passes(block))),
      take_while: (items, block) => items.slice(0, leadingCount(items, block)),
      drop_while: (items, block) => items.slice(leadingCount(items, block)),
      each_with_index(items, block) {
        for (let index = 0; index < items.length; index++) block.yield2(items[index] ?? null, index)
        return items
      },
      each_with_object(items, block, memo) {
        for (const item of items) block.yield2(item, memo)
        return memo
      },
      reverse_each(items, block) {
        for (const item of items.toReversed()) block.yield1(item)
        return items
      },
      each_slice(items, block, given) {
        const size = asCount(given, 1)
        for (let at = 0; at < items.length; at += size) block.yield1(items.slice(at, at + size))
        return items
      },
      each_cons(items, block, given) {
        const size = asCount(given, 1)
        for (let at = 0; at + size <= items.length; at++) block.yield1(items.slice(at, at + size))
        return items
      },
    },
    variadic: {
      'any?': quantifier((items, test) => items.some(test)),
      'all?': quantifier((items, test) => items.every(test)),
      'none?': quantifier((items, test) => !items.some(test)),
      'one?': quantifier((items, test) => items.filter(test).length === 1),
      zip(items, others, block) {
        const columns = others.map((other) => itemsOf(this, other))
        const rows = items.map((item, index) => [item, ...columns.map((column) => column[index] ?? null)])
        if (block) mapItems(rows, block)
        return block ? null : rows
      },
    },
  }
}

function leadingCount(items: readonly Value[], block: Proc): number {
  const index = items.findIndex((item) => !isTruthy(block.yield1(item)))
  return index < 0 ? items.length : index
}

function quantifier(holds: (items: Value[], test: Test) => boolean) {
  return function (this: Frame, items: Value[], [pattern, extra]: Value[], block: Proc | undefined): Value {
    if (extra !== undefined) decline('a test of items with two patterns')
    if (pattern !== undefined) return holds(items, (item) => matchesCase(this, pattern, item))
    return holds(items, block ? passes(block) : isTruthy)
  }
}
