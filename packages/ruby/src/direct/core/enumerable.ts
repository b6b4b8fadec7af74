import { PHash, PRegexp, type Value } from '@pupcat/types'
import { equal, matchesCase } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asCount } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { firstItems, itemsOf, someItem, spread, unique } from './items.ts'

type Test = (item: Value, values?: Value[]) => boolean

export function passes(block: Proc): Test {
  return (item) => isTruthy(block.yield1(item))
}

function passesSpread(block: Proc): Test {
  return (item, values) => isTruthy(spread(block, item, values))
}

/** As in Ruby, the loop sees items that a block adds on the way. */
export function mapItems(items: readonly Value[], block: Proc): Value[] {
  const results: Value[] = []
  for (const item of items) results.push(block.yield1(item))
  return results
}

function map(this: Frame, self: Value, block: Proc): Value[] {
  if (Array.isArray(self)) return mapItems(self, block)
  const results: Value[] = []
  someItem(this, self, (item, values) => results.push(spread(block, item, values)))
  return results
}

function select(frame: Frame, self: Value, test: Test, keeps = true): Value[] {
  const kept: Value[] = []
  someItem(frame, self, (item, values) => test(item, values) === keeps && kept.push(item))
  return kept
}

export function indexWhere(frame: Frame, self: Value, test: Test): Value {
  let index = -1
  return someItem(frame, self, (item, values) => ++index >= 0 && test(item, values)) ? index : null
}

export function hashFromPairs(pairs: readonly Value[]): PHash {
  const hash = new PHash()
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) decline('a hash made from something other than pairs')
    hash.set(pair[0] ?? null, pair[1] ?? null)
  }
  return hash
}

/** Searching, mapping and filtering. */
export function enumerableMethods(): Methods<Value> {
  return {
    plain: {
      'to_a entries'(self) {
        return itemsOf(this, self).slice()
      },
      to_h(self) {
        return hashFromPairs(itemsOf(this, self))
      },
      first(self) {
        return firstItems(this, self, 1)[0] ?? null
      },
      'first take/1'(self, count) {
        return firstItems(this, self, asCount(count))
      },
      drop(self, given) {
        const count = asCount(given)
        return itemsOf(this, self).slice(count)
      },
      count(self) {
        return itemsOf(this, self).length
      },
      'count/1'(self, wanted) {
        return select(this, self, (item) => equal(item, wanted)).length
      },
      'include? member?'(self, wanted) {
        return someItem(this, self, (item) => equal(item, wanted))
      },
      find_index(self, wanted) {
        return indexWhere(this, self, (item) => equal(item, wanted))
      },
      compact(self) {
        return select(this, self, (item) => item !== null)
      },
      uniq(self) {
        return unique(itemsOf(this, self))
      },
      grep: grep(true),
      grep_v: grep(false),
    },
    withBlock: {
      to_h(self, block) {
        return hashFromPairs(map.call(this, self, block))
      },
      count(self, block) {
        return select(this, self, passesSpread(block)).length
      },
      uniq(self, block) {
        if (Array.isArray(self) && self.length < 2) return self.slice()
        const seen = new PHash()
        return select(this, self, (item, values) => seen.size < seen.set(spread(block, item, values), true).size)
      },
      grep: grepInto(true),
      grep_v: grepInto(false),
    },
    iterators: {
      'map collect': map,
      'flat_map collect_concat'(self, block) {
        const results: Value[] = []
        someItem(this, self, (item, values) => {
          for (const part of [spread(block, item, values)].flat()) results.push(part)
        })
        return results
      },
      'select filter find_all'(self, block) {
        return select(this, self, passes(block))
      },
      reject(self, block) {
        return select(this, self, passes(block), false)
      },
      filter_map(self, block) {
        return map.call(this, self, block).filter(isTruthy)
      },
      'find detect'(self, block) {
        let last: Value = null
        const isFound = someItem(this, self, (item) => {
          last = item
          return isTruthy(block.yield1(item))
        })
        return isFound ? last : null
      },
      find_index(self, block) {
        return indexWhere(this, self, passesSpread(block))
      },
      take_while(self, block) {
        const taken: Value[] = []
        someItem(this, self, (item, values) => !isTruthy(spread(block, item, values)) || taken.push(item))
        return taken
      },
      drop_while(self, block) {
        let drops = true
        return select(this, self, (item) => {
          drops &&= isTruthy(block.yield1(item))
          return !drops
        })
      },
    },
    variadic: {
      'any?': quantifier((frame, self, test) => someItem(frame, self, test)),
      'all?': quantifier((frame, self, test) => !someItem(frame, self, (item, values) => !test(item, values))),
      'none?': quantifier((frame, self, test) => !someItem(frame, self, test)),
      'one?': quantifier((frame, self, test) => {
        let count = 0
        someItem(frame, self, (item, values) => test(item, values) && ++count > 1)
        return count === 1
      }),
    },
  }
}

/** With no block to read it, a regular expression leaves `$~` as it was. */
function grep(keeps: boolean): (this: Frame, self: Value, pattern: Value) => Value {
  return function (self, pattern) {
    const { match } = this.home
    const kept = select(this, self, (item) => matchesCase(this, pattern, item), keeps)
    if (pattern instanceof PRegexp) this.home.match = match
    return kept
  }
}

function grepInto(keeps: boolean): (this: Frame, self: Value, block: Proc, pattern: Value) => Value {
  return function (self, block, pattern) {
    const results: Value[] = []
    someItem(this, self, (item) => matchesCase(this, pattern, item) === keeps && results.push(block.yield1(item)))
    return results
  }
}

function quantifier(holds: (frame: Frame, self: Value, test: Test) => boolean): Variadic<Value> {
  return function (self, [pattern, extra], block) {
    if (extra !== undefined) decline('a test of items with two patterns')
    if (pattern !== undefined) return holds(this, self, (item) => matchesCase(this, pattern, item))
    return holds(this, self, block ? passesSpread(block) : isTruthy)
  }
}
