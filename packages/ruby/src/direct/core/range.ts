import { hashKeyOf, isAscii, isNumeric, PFloat, toDouble, type Value } from '@pupcat/types'
import { compare, equal, order } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { EngineValue, isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { respondsTo, send } from '../runtime/send.ts'
import { inspect, toText } from '../runtime/text.ts'
import { floatSteps } from './arithmetic.ts'
import { asWhole } from './integer.ts'
import { firstItems } from './items.ts'
import { stringsUpTo } from './string-successor.ts'

export class Range extends EngineValue {
  constructor(
    readonly from: Value,
    readonly to: Value,
    readonly excludesEnd: boolean,
  ) {
    super()
  }

  get classRef(): string {
    return 'Range'
  }

  override equals(other: Value): boolean {
    return (
      other instanceof Range && equal([this.from, this.to, this.excludesEnd], [other.from, other.to, other.excludesEnd])
    )
  }

  override hashKey(): string {
    return `range:${hashKeyOf([this.from, this.to, this.excludesEnd])}`
  }

  /** The start and the length that this picks from `size` items; undefined when it starts outside them. */
  within(size: number): [start: number, length: number] | undefined {
    const offset = (bound: Value): number => (asInteger(bound) < 0 ? asInteger(bound) + size : asInteger(bound))
    const start = this.from === null ? 0 : offset(this.from)
    const end = this.to === null ? size : offset(this.to) + (this.excludesEnd ? 0 : 1)
    return start < 0 || start > size ? undefined : [start, Math.max(0, Math.min(end, size) - start)]
  }

  *items(frame: Frame): Generator<Value> {
    const { from, to, excludesEnd } = this
    if (typeof from === 'string' && typeof to === 'string' && isAscii(from + to)) {
      yield* stringsUpTo(from, to, excludesEnd)
    } else if (from instanceof EngineValue) {
      let at: Value = from
      for (; order(frame, at, to) < 0; at = send(frame, at, 'succ')) yield at
      if (!excludesEnd && order(frame, at, to) === 0) yield at
    } else {
      const end = to === null ? Infinity : to instanceof PFloat ? to.value : asWhole(to)
      for (let at = asWhole(from); excludesEnd ? at < end : at <= end; at++) yield at
    }
  }
}

export function newRange(frame: Frame, from: Value, to: Value, excludesEnd: boolean): Range {
  if (from !== null && to !== null && compare(frame, from, to) === null) raise('ArgumentError', 'bad value for range')
  return new Range(from, to, excludesEnd)
}

/** `value[index]` or `value[start, length]` of a sequence, as a start and a length. */
export function spanOf(size: number, first: Value, length?: Value): [start: number, length: number] | undefined {
  if (first instanceof Range && length === undefined) return first.within(size)
  const index = asInteger(first)
  const start = index < 0 ? index + size : index
  const wanted = length === undefined ? 1 : asInteger(length)
  if (start < 0 || wanted < 0 || start > (length === undefined ? size - 1 : size)) return undefined
  return [start, Math.min(wanted, size - start)]
}

function covers(this: Frame, { from, to, excludesEnd }: Range, value: Value): boolean {
  const low = from === null ? -1 : compare(this, from, value)
  const high = to === null ? -1 : compare(this, value, to)
  return low !== null && high !== null && low <= 0 && (excludesEnd ? high < 0 : high <= 0)
}

function stepThrough(this: Frame, self: Range, block: Proc, step: Value = 1): Value {
  const { from, to } = self
  if (isNumeric(from) && isNumeric(to) && isNumeric(step) && [from, to, step].some((part) => part instanceof PFloat)) {
    if (toDouble(step) < 0) decline('a negative step')
    for (const at of floatSteps(toDouble(from), toDouble(to), toDouble(step), self.excludesEnd)) block.yield1(at)
    return self
  }
  const every = asCount(asWhole(step), 1)
  let index = 0
  for (const item of self.items(this)) if (index++ % every === 0) block.yield1(item)
  return self
}

export function rangeMethods(): Methods<Range> {
  const dots = (self: Range): string => (self.excludesEnd ? '...' : '..')
  return {
    plain: {
      begin: (self) => self.from,
      end: (self) => self.to,
      first: (self) => self.from ?? decline('the start of a range that has none'),
      last: (self) => self.to ?? decline('the end of a range that has none'),
      'first/1'(self, count) {
        return firstItems(this, self, asCount(count))
      },
      'last/1'(self, count) {
        return send(this, bounded(this, self), 'last', [count])
      },
      'to_a entries'(self) {
        return bounded(this, self)
      },
      'exclude_end?': (self) => self.excludesEnd,
      size: ({ from, to, excludesEnd }) => Math.max(0, asWhole(to) - asWhole(from) + (excludesEnd ? 0 : 1)),
      '===': covers,
      'cover?'(self, value) {
        return value instanceof Range ? decline('a range inside a range') : covers.call(this, self, value)
      },
      'include? member?'(self, value) {
        if (isNumeric(self.from) || isNumeric(self.to)) return covers.call(this, self, value)
        if (self.from instanceof EngineValue && !respondsTo(this.world, self.from, 'succ', false)) {
          decline('include? on a range that has no steps')
        }
        return bounded(this, self).some((item) => equal(item, value))
      },
      to_s(self) {
        return toText(this, self.from) + dots(self) + toText(this, self.to)
      },
      inspect(self) {
        if (self.from === null && self.to === null) return `nil${dots(self)}nil`
        return [self.from, self.to].map((bound) => (bound === null ? '' : inspect(this, bound))).join(dots(self))
      },
    },
    iterators: {
      each(self, block) {
        for (const item of self.items(this)) block.yield1(item)
        return self
      },
      'step/1': stepThrough,
      '%'(self, block, step) {
        return stepThrough.call(this, self, block, step)
      },
    },
    variadic: {
      min: extreme('min'),
      max: extreme('max'),
      minmax(self, args, block) {
        if (args.length > 0 || block) decline('this use of Range#minmax')
        return ['min', 'max'].map((name) => send(this, self, name))
      },
    },
  }
}

export function rangeStatics(): Methods<Value> {
  return {
    plain: {
      'new/3'(self, from, to, excludesEnd = false) {
        if (self !== this.world.library.resolve('Range')) decline('a subclass of Range')
        return newRange(this, from, to, isTruthy(excludesEnd))
      },
    },
  }
}

function bounded(frame: Frame, self: Range): Value[] {
  const items: Value[] = []
  for (const item of self.to === null ? decline('all of an endless range') : self.items(frame)) {
    frame.world.checkSize(items.push(item))
  }
  return items
}

/** Ruby answers from the bounds where it can. */
function extreme(name: 'min' | 'max'): Variadic<Range> {
  return function (self, args, block) {
    const { from, to, excludesEnd } = self
    if (from === null || to === null || args.length > 0) return decline(`this use of Range#${name}`)
    if (block || (name === 'max' && excludesEnd && !isNumeric(to)))
      return send(this, bounded(this, self), name, [], block)
    const sign = order(this, from, to)
    if (name === 'min') return sign > 0 || (sign === 0 && excludesEnd) ? null : from
    if (sign > 0) return null
    return excludesEnd ? (asWhole(from) < asWhole(to) ? asWhole(to) - 1 : null) : to
  }
}
