import type { Value } from '@pupcat/types'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asArray, asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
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
function inPlace(name: string, isSame?: (before: Value[], after: Value[]) => boolean): Variadic<Value[]> {
  return function (self, args, block) {
    const after = send(this, self, name, args, block)
    if (!Array.isArray(after)) decline(`Array#${name}! with no block`)
    const givesNil = isSame?.(self, after)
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
        this.world.checkSize(at)
        while (this.world.willChange(self).length < at) self.push(null)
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
        const removed = self.findLast((item) => equal(item, unwanted))
        if (removed !== undefined)
          replace(
            this,
            self,
            self.filter((item) => !equal(item, unwanted)),
          )
        return removed ?? null
      },
      'delete_at slice!'(self, index) {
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
      fill(self, value) {
        return this.world.willChange(self).fill(value)
      },
    },
    iterators: {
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
        for (const item of items) this.world.checkSize(this.world.willChange(self).push(item))
        return self
      },
      concat(self, others) {
        return send(this, self, 'push', others.flatMap(asArray))
      },
      'unshift prepend'(self, items) {
        this.world.willChange(self).unshift(...items)
        return self
      },
      insert(self, [index = null, ...items]) {
        const at = asInteger(index)
        splice(this, self, at < 0 ? at + self.length + 1 : at, at < -self.length - 1 ? -1 : 0, items)
        return self
      },
      'select! filter!': inPlace('select', hasSameLength),
      'reject!': inPlace('reject', hasSameLength),
      'compact!': inPlace('compact', hasSameLength),
      'uniq!': inPlace('uniq', hasSameLength),
      'flatten!': inPlace('flatten', (before) => !before.some(Array.isArray)),
      keep_if: inPlace('select'),
      delete_if: inPlace('reject'),
      'sort!': inPlace('sort'),
      'sort_by!': inPlace('sort_by'),
      'reverse!': inPlace('reverse'),
      'rotate!': inPlace('rotate'),
    },
  }
}

function remove(frame: Frame, self: Value[], first: Value, length: Value | undefined): Value[] | null {
  const span = spanOf(self.length, first, length)
  return span ? frame.world.willChange(self).splice(...span) : null
}

function splice(frame: Frame, self: Value[], first: Value, length: Value | undefined, value: Value): Value {
  const span = spanOf(self.length, first, length) ?? decline('a change outside an array')
  frame.world.willChange(self).splice(...span, ...(Array.isArray(value) ? value : [value]))
  return value
}
