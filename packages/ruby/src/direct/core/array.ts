import { PHash, type Value } from '@pupcat/types'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asArray, asCount, asInteger, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { send } from '../runtime/send.ts'
import { inspect, join } from '../runtime/text.ts'
import { indexOrNil, passes } from './enumerable.ts'
import { setOf, unique } from './items.ts'
import { Range, spanOf } from './range.ts'

/** What Array has beyond Enumerable, and that leaves it unchanged. */
export function arrayMethods(): Methods<Value[]> {
  return {
    plain: {
      'to_a to_ary': (self) => self,
      'to_s inspect'(self) {
        return inspect(this, self)
      },
      'length size': (self) => self.length,
      'empty?': (self) => self.length === 0,
      '[] slice': (self, index) => (index instanceof Range ? slice(self, index) : (self.at(asInteger(index)) ?? null)),
      '[] slice/2': (self, start, length) => slice(self, start, length),
      at: (self, index) => self.at(asInteger(index)) ?? null,
      fetch: (self, index) =>
        fetch(self, index, () =>
          raise('IndexError', `index ${index} outside of array bounds: ${0 - self.length}...${self.length}`),
        ),
      'fetch/2': (self, index, fallback) => fetch(self, index, () => fallback),
      last: (self) => self.at(-1) ?? null,
      'last/1': (self, count) => self.slice(Math.max(0, self.length - asCount(count))),
      index: (self, wanted) => indexOrNil(self.findIndex((item) => equal(item, wanted))),
      rindex: (self, wanted) => indexOrNil(self.findLastIndex((item) => equal(item, wanted))),
      assoc: (self, key) =>
        self.find((pair) => Array.isArray(pair) && pair.length > 0 && equal(pair[0] ?? null, key)) ?? null,
      'join/1'(self, separator = null) {
        return join(this, self, asString(separator ?? ''))
      },
      '+'(self, other) {
        this.world.checkSize(self.length)
        return self.concat(asArray(other))
      },
      '- difference': (self, other) => among(self, other, false),
      '& intersection': (self, other) => unique(among(self, other, true)),
      'intersect?': (self, other) => among(self, other, true).length > 0,
      '| union': (self, other) => unique(self.concat(asArray(other))),
      '*'(self, other) {
        if (typeof other === 'string') return join(this, self, other)
        this.world.checkSize(Math.max(1, self.length) * asCount(other))
        return Array.from({ length: asCount(other) }, () => self).flat()
      },
      'flatten/1': (self, depth = null) => flatten(self, asInteger(depth ?? -1), []),
      reverse: (self) => self.toReversed(),
      'rotate/1'(self, count = 1) {
        const at = self.length === 0 ? 0 : asInteger(count) % self.length
        return self.slice(at).concat(self.slice(0, at))
      },
      transpose(self) {
        const rows = self.map(asArray)
        const [first = []] = rows
        if (rows.some((row) => row.length !== first.length)) decline('transpose of uneven rows')
        return first.map((_, column) => rows.map((row) => row[column] ?? null))
      },
    },
    withBlock: { fetch: (self, block, index) => fetch(self, index, () => block.yield1(index)) },
    iterators: {
      each(self, block) {
        for (const item of self) block.yield1(item)
        return self
      },
      each_index(self, block) {
        for (const index of self.keys()) block.yield1(index)
        return self
      },
      index: (self, block) => indexOrNil(self.findIndex(passes(block))),
      rindex: (self, block) => indexOrNil(self.findLastIndex(passes(block))),
    },
    variadic: {
      dig,
      values_at: (self, indexes) =>
        indexes.map(
          (index) => self.at(index instanceof Range ? decline('values_at with a range') : asInteger(index)) ?? null,
        ),
      product(self, others, block) {
        if (block) decline('product with a block')
        return others.map(asArray).reduce(
          (rows: Value[][], column) => {
            this.world.checkSize(rows.length * column.length)
            return rows.flatMap((row) => column.map((item) => [...row, item]))
          },
          self.map((item) => [item]),
        )
      },
    },
  }
}

export function arrayStatics(): Methods<Value> {
  return {
    variadic: {
      '[]': (_, items) => items,
      new(self, [size = 0, filler = null], block) {
        if (self !== this.world.library.resolve('Array')) decline('a subclass of Array')
        if (Array.isArray(size)) return size.slice()
        this.world.checkSize(asCount(size))
        return Array.from({ length: asCount(size) }, (_item, index) => (block ? block.yield1(index) : filler))
      },
    },
  }
}

export function dig(this: Frame, self: Value, [key, ...deeper]: Value[]): Value {
  const found = send(this, self, '[]', [key === undefined ? decline('dig with no key') : key])
  if (found === null || deeper.length === 0) return found
  return Array.isArray(found) || found instanceof PHash
    ? send(this, found, 'dig', deeper)
    : decline('dig into a scalar')
}

function slice(items: readonly Value[], first: Value, length?: Value): Value {
  const span = spanOf(items.length, first, length)
  return span ? items.slice(span[0], span[0] + span[1]) : null
}

function fetch(items: readonly Value[], index: Value, otherwise: () => Value): Value {
  const item = items.at(asInteger(index))
  return item === undefined ? otherwise() : item
}

function among(items: readonly Value[], others: Value, isWanted: boolean): Value[] {
  const set = setOf(asArray(others))
  return items.filter((item) => set.has(item) === isWanted)
}

function flatten(items: readonly Value[], depth: number, into: Value[]): Value[] {
  for (const item of items) {
    if (depth !== 0 && Array.isArray(item)) flatten(item, depth - 1, into)
    else into.push(item)
  }
  return into
}
