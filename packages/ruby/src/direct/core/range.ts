import { isAscii, isNumeric, type Value } from '@pupcat/types'
import { compare, equal, order } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { EngineValue, isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { inspect, toText } from '../runtime/text.ts'
import { asWhole } from './integer.ts'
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
      const last = to === null ? Infinity : asWhole(to) - (excludesEnd ? 1 : 0)
      for (let at = asWhole(from); at <= last; at++) yield at
    }
  }
}

export function newRange(frame: Frame, from: Value, to: Value, excludesEnd: boolean): Range {
  if (from !== null && to !== null && compare(frame, from, to) === null) decline('a range of values that have no order')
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
  if (value instanceof Range) decline('a range inside a range')
  const low = from === null ? -1 : compare(this, from, value)
  const high = to === null ? -1 : compare(this, value, to)
  return low !== null && high !== null && low <= 0 && (excludesEnd ? high < 0 : high <= 0)
}

function stepThrough(this: Frame, self: Range, block: Proc, step: Value = 1): Value {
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
      'first take/1'(self, count) {
        const wanted = asCount(count)
        const taken: Value[] = []
        for (const item of wanted > 0 ? self.items(this) : []) if (taken.push(item) === wanted) break
        return taken
      },
      'exclude_end?': (self) => self.excludesEnd,
      size: ({ from, to, excludesEnd }) => Math.max(0, asWhole(to) - asWhole(from) + (excludesEnd ? 0 : 1)),
      '=== cover?': covers,
      'include? member?'(self, value) {
        if (isNumeric(self.from) || isNumeric(self.to)) return covers.call(this, self, value)
        return isTruthy(send(this, send(this, self, 'to_a'), 'include?', [value]))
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
        return stepThrough.call(this, self, block)
      },
      'step/1': stepThrough,
    },
  }
}
