import type { Value } from '@pupcat/types'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asArray, asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { Range, spanOf } from './range.ts'

function replace(frame: Frame, self: Value[], items: readonly Value[]): Value[] {
  const copy = items.slice()
  frame.world.willChange(self).length = 0
  for (const item of copy) self.push(item)
  return self
}

/** The form of a method that puts its result in the receiver. `isSame` says when that gives nil. */
function inPlace(
  name: string,
  isSame?: (before: Value[], after: Value[], args: Value[]) => boolean,
): Variadic<Value[]> {
  return function (self, args, block) {
    const after = send(this, self, name, args, block)
    if (!Array.isArray(after)) decline(`Array#${name}! with no block`)
    const givesNil = isSame?.(self, after, args)
    replace(this, self, after)
    return givesNil ? null : self
  }
}

function hasSameLength(before: Value[], after: Value[]): boolean {
  return before.length === after.length
}

export function arrayInPlaceMethods(): Methods<Value[]> {
  return {
    plain: {
      '<<'(self, item) {
        this.world.checkSize(this.world.willChange(self).push(item))
        return self
      },
      '[]='(self, index, value) {
        if (index instanceof Range) return splice(this, self, index, undefined, value)
        const at = asInteger(index) + (asInteger(index) < 0 ? self.length : 0)
        if (at < 0) decline('an index before the start of an array')
        pad(this, self, at)
        self[at] = value
        return value
      },
      '[]=/3'(self, start, length, value) {
        return splice(this, self, start, length, value)
      },
      pop(self) {
        return this.world.willChange(self).pop() ?? null
      },
      'pop/1'(self, count) {
        return this.world.willChange(self).splice(Math.max(0, self.length - asCount(count)))
      },
      shift(self) {
        return this.world.willChange(self).shift() ?? null
      },
      'shift/1'(self, count) {
        return this.world.willChange(self).splice(0, asCount(count))
      },
      delete(self, unwanted) {
        return removeEqual(this, self, unwanted) ?? null
      },
      delete_at(self, index) {
        return remove(this, self, asInteger(index), undefined)?.[0] ?? null
      },
      'slice!'(self, index) {
        const removed = remove(this, self, index, undefined)
        return index instanceof Range ? removed : (removed?.[0] ?? null)
      },
      'slice!/2'(self, start, length) {
        return remove(this, self, start, length)
      },
      clear(self) {
        return replace(this, self, [])
      },
      replace(self, other) {
        return replace(this, self, asArray(other))
      },
      'fill/3'(self, value, start = null, length = null) {
        return fill(this, self, start, length, () => value)
      },
    },
    withBlock: {
      delete(self, block, unwanted) {
        const removed = removeEqual(this, self, unwanted)
        return removed === undefined ? block.yield1(unwanted) : removed
      },
      'fill/2'(self, block, start = null, length = null) {
        return fill(this, self, start, length, (index) => block.yield1(index))
      },
    },
    iterators: {
      'select! filter!': sieve(true, true),
      'reject!': sieve(false, true),
      keep_if: sieve(true, false),
      delete_if: sieve(false, false),
      'map! collect!'(self, block: Proc) {
        for (const [index, item] of self.entries()) {
          const result = block.yield1(item)
          this.world.willChange(self)[index] = result
        }
        return self
      },
    },
    variadic: {
      'push append'(self, items) {
        this.world.willChange(self)
        for (const item of items) this.world.checkSize(self.push(item))
        return self
      },
      concat(self, others) {
        return send(this, self, 'push', others.flatMap(asArray))
      },
      'unshift prepend'(self, items) {
        this.world.willChange(self).unshift(...items)
        return self
      },
      insert(self, [index, ...items]) {
        const at = asInteger(index === undefined ? decline('insert with no index') : index)
        if (items.length === 0) return this.world.willChange(self)
        splice(this, self, at < 0 ? at + self.length + 1 : at, at < -self.length - 1 ? -1 : 0, items)
        return self
      },
      'compact!': inPlace('compact', hasSameLength),
      'uniq!': inPlace('uniq', hasSameLength),
      'flatten!': inPlace('flatten', (before, _, [depth]) => depth === 0 || !before.some(Array.isArray)),
      'sort!': inPlace('sort'),
      'sort_by!': inPlace('sort_by'),
      'reverse!': inPlace('reverse'),
      'rotate!': inPlace('rotate'),
    },
  }
}

/** As in Ruby, the block sees the kept items move forward, and the array shrinks only at the end. */
function sieve(keeps: boolean, isNilWhenSame: boolean): (this: Frame, self: Value[], block: Proc) => Value {
  return function (self, block) {
    let [seen, kept] = [0, 0]
    this.world.willChange(self)
    try {
      for (; seen < self.length; seen++) {
        const item = self[seen] ?? null
        if (isTruthy(block.yield1(item)) === keeps) this.world.willChange(self)[kept++] = item
      }
    } finally {
      this.world.willChange(self).splice(kept, seen - kept)
    }
    return isNilWhenSame && seen === kept ? null : self
  }
}

function removeEqual(frame: Frame, self: Value[], unwanted: Value): Value | undefined {
  const removed = self.findLast((item) => equal(item, unwanted))
  const rest = self.filter((item) => !equal(item, unwanted))
  if (removed !== undefined) replace(frame, self, rest)
  return removed
}

function fill(frame: Frame, self: Value[], first: Value, length: Value, make: (index: number) => Value): Value {
  if (first instanceof Range) decline('fill with a range')
  const given = asInteger(first ?? 0)
  const start = given < 0 ? Math.max(0, given + self.length) : given
  const end = length === null ? self.length : start + asInteger(length)
  frame.world.willChange(self)
  if (start < end) pad(frame, self, end)
  for (let at = start; at < end && at < self.length; at++) self[at] = make(at)
  return self
}

function pad(frame: Frame, self: Value[], length: number): void {
  frame.world.checkSize(length)
  frame.world.willChange(self)
  while (self.length < length) self.push(null)
}

function remove(frame: Frame, self: Value[], first: Value, length: Value | undefined): Value[] | null {
  const span = spanOf(self.length, first, length)
  return span ? frame.world.willChange(self).splice(...span) : null
}

function splice(frame: Frame, self: Value[], first: Value, length: Value | undefined, value: Value): Value {
  const start = first instanceof Range ? first.from : first
  if (typeof start === 'number' && asInteger(length ?? 0) >= 0) pad(frame, self, start)
  const span = spanOf(self.length, first, length) ?? decline('a change outside an array')
  frame.world.willChange(self).splice(...span, ...(Array.isArray(value) ? value : [value]))
  return value
}
