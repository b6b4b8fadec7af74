import type { Value } from '@pupcat/types'
import { classOf } from '../runtime/classes.ts'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asArray, asCount, asInteger, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Proc } from '../runtime/proc.ts'
import { respondsTo, send } from '../runtime/send.ts'
import { inspect, join } from '../runtime/text.ts'
import { indexWhere, passes } from './enumerable.ts'
import { setOf, unique } from './items.ts'
import { Range, spanOf } from './range.ts'

/** What Array has beyond Enumerable, and that leaves it unchanged. */
export function arrayMethods(): Methods<Value[]> {
  return {
    plain: {
      'to_a to_ary deconstruct': (self) => self,
      'to_s inspect'(self) {
        return inspect(this, self)
      },
      'length size': (self) => self.length,
      'empty?': (self) => self.length === 0,
      '[] slice': (self, index) => (index instanceof Range ? slice(self, index) : (self.at(asInteger(index)) ?? null)),
      '[] slice/2': (self, start, length) => slice(self, start, length),
      first: (self) => self[0] ?? null,
      'first take/1': (self, count) => self.slice(0, asCount(count)),
      'include?': (self, wanted) =>
        typeof wanted === 'string' ? self.includes(wanted) : self.some((item) => equal(item, wanted)),
      at: (self, index) => self.at(asInteger(index)) ?? null,
      fetch: (self, index) =>
        fetch(self, index, () =>
          raise('IndexError', `index ${asInteger(index)} outside of array bounds: ${0 - self.length}...${self.length}`),
        ),
      'fetch/2': (self, index, fallback) => fetch(self, index, () => fallback),
      last: (self) => self.at(-1) ?? null,
      'last/1': (self, count) => self.slice(Math.max(0, self.length - asCount(count))),
      index(self, wanted) {
        return indexWhere(this, self, (item) => equal(item, wanted))
      },
      rindex: (self, wanted) => lastIndexWhere(self, (item) => equal(item, wanted)),
      rassoc: (self, value) =>
        self.find((pair) => Array.isArray(pair) && pair.length > 1 && equal(pair[1] ?? null, value)) ?? null,
      assoc: (self, key) =>
        self.find((pair) => Array.isArray(pair) && pair.length > 0 && equal(pair[0] ?? null, key)) ?? null,
      'join/1'(self, separator = null) {
        return join(this, self, asString(separator ?? ''))
      },
      '+'(self, other) {
        this.world.checkSize(self.length)
        return self.concat(asArray(other))
      },
      '-': (self, other) => among(self, other, false),
      '&': (self, other) => unique(among(self, other, true)),
      'intersect?': (self, other) => among(self, other, true).length > 0,
      '|': (self, other) => unique(self.concat(asArray(other))),
      '*'(self, other) {
        if (typeof other === 'string') return join(this, self, other)
        this.world.checkSize(Math.max(1, self.length) * asCount(other))
        return Array.from({ length: asCount(other) }, () => self).flat()
      },
      'flatten/1': (self, depth = null) => flatten(self, asInteger(depth ?? -1), []),
      reverse: (self) => self.toReversed(),
      'rotate/1'(self, count = 1) {
        const at = asInteger(count) % Math.max(1, self.length)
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
      index(self, block) {
        return indexWhere(this, self, passes(block))
      },
      rindex: (self, block) => lastIndexWhere(self, passes(block)),
      combination: (self, block, size) => arrange(self, block, asInteger(size), false),
      'permutation/1': (self, block, size = null) => arrange(self, block, asInteger(size ?? self.length), true),
    },
    variadic: {
      dig,
      values_at: (self, indexes) =>
        indexes.flatMap((index) =>
          index instanceof Range ? valuesIn(self, index) : [self.at(asInteger(index)) ?? null],
        ),
      difference: (self, others) => others.reduce((left: Value[], other) => among(left, other, false), self.slice()),
      intersection: (self, others) =>
        others.reduce((left: Value[], other) => unique(among(left, other, true)), self.slice()),
      union: (self, others) => unique(self.concat(...others.map(asArray))),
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
      '[]'(self, items) {
        return self === this.world.library.resolve('Array') ? items : decline('a subclass of Array')
      },
      new(self, args, block) {
        const [size = 0, filler = null] = args
        if (self !== this.world.library.resolve('Array') || args.length > 2) decline('this use of Array.new')
        if (Array.isArray(size) && args.length === 1) return size.slice()
        this.world.checkSize(asCount(size))
        return Array.from({ length: asCount(size) }, (_item, index) => (block ? block.yield1(index) : filler))
      },
    },
  }
}

export function dig(this: Frame, self: Value, [key, ...deeper]: Value[]): Value {
  if (key === undefined || key instanceof Range) decline('dig with this key')
  const found = send(this, self, '[]', [key])
  if (found === null || deeper.length === 0) return found
  if (respondsTo(this.world, found, 'dig', true)) return send(this, found, 'dig', deeper)
  return raise('TypeError', `${classOf(this.world, found).name} does not have #dig method`)
}

function lastIndexWhere(items: readonly Value[], test: (item: Value) => boolean): Value {
  for (let at = items.length - 1; at >= 0; at = Math.min(at, items.length) - 1) if (test(items[at] ?? null)) return at
  return null
}

/** Places past the end give nil. */
function valuesIn(items: readonly Value[], range: Range): Value[] {
  const reach = typeof range.to === 'number' ? range.to + (range.excludesEnd ? 0 : 1) : 0
  const [start, count] = range.within(items.length) ?? decline('values_at outside an array')
  return Array.from({ length: Math.max(count, Math.min(reach, 2 ** 20) - start) }, (_, at) => items[start + at] ?? null)
}

/** Yields each choice of `size` items, in every order if `isOrdered`. */
function arrange(self: Value[], block: Proc, size: number, isOrdered: boolean): Value {
  const items = self.slice()
  const extend = (chosen: number[]): void => {
    const first = isOrdered ? 0 : (chosen.at(-1) ?? -1) + 1
    if (chosen.length === size) block.yield1(chosen.map((at) => items[at] ?? null))
    else for (let at = first; at < items.length; at++) if (!chosen.includes(at)) extend([...chosen, at])
  }
  if (size >= 0 && size <= items.length) extend([])
  return self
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
