import {
  elementTypeOf,
  IntegerType,
  integerOf,
  isInteger,
  iterate,
  type PHash,
  PIterator,
  PType,
  type Value,
} from '@pupcat/types'
import { badArguments } from '../builtin.ts'

/** Over elements that are all at hand. Only `remaining()` moves its position: any other walk starts afresh. */
export class ListIterator extends PIterator {
  override [Symbol.iterator](): Iterator<Value> {
    return this.items()[Symbol.iterator]()
  }
}

/** What `$hash.step(1)` gives. A block of two parameters still gets keys and values from it. */
export class HashIterator extends ListIterator {
  constructor(readonly hash: PHash) {
    super(() => hash.entries(), elementTypeOf(hash))
  }
}

/** Every so many elements of another iterable. It uses up a source that is an iterator. */
export class StepIterator extends PIterator {
  constructor(
    readonly source: Value,
    readonly stride: number,
  ) {
    super(() => everyNth(remainderOf(source), stride), elementTypeOf(source))
  }

  /** Ruby spreads an array over the block of such a walk, which loses the brackets around fewer than two elements. */
  override *[Symbol.iterator](): Iterator<Value> {
    for (const item of this.remaining()) yield Array.isArray(item) && item.length < 2 ? (item[0] ?? null) : item
  }
}

/** The integers from `from` to `to`, `stride` apart, and downwards if that is negative. */
export class RangeIterator extends PIterator {
  constructor(
    private readonly from: bigint,
    private readonly to: bigint,
    private readonly stride: bigint,
  ) {
    super(
      function* () {
        for (let n = stride < 0n ? to : from; from <= n && n <= to; n += stride) yield integerOf(n)
      },
      new IntegerType(integerOf(from), integerOf(to)),
    )
  }

  /** Undefined for an iterable that is no range of integers. */
  static over(iterable: Value): RangeIterator | undefined {
    if (iterable instanceof RangeIterator) return iterable
    if (isInteger(iterable)) return iterable > 0 ? new RangeIterator(0n, BigInt(iterable) - 1n, 1n) : undefined
    const type = iterable instanceof PType ? iterable.resolved() : undefined
    return type instanceof IntegerType ? new RangeIterator(BigInt(type.from), BigInt(type.to), 1n) : undefined
  }

  /** One fewer than it has elements. */
  get gaps(): number {
    return Math.abs(Number((this.to - this.from) / this.stride))
  }

  reversed(): RangeIterator {
    return new RangeIterator(this.from, this.to, -this.stride)
  }

  /** Going down by a stride that does not divide the range, Puppet trims it too far and loses the last element. */
  stepped(factor: bigint): RangeIterator {
    const stride = this.stride * factor
    const excess = (this.to - this.from) % stride
    if (stride > 0n || excess === 0n) return new RangeIterator(this.from, this.to - excess, stride)
    const from = this.from - stride - excess
    if (from <= this.to) return new RangeIterator(from, this.to, stride)
    throw badArguments(`step(): a reversed range must be longer than its step, which is ${-stride}`)
  }
}

/** An iterable's elements, or those that an iterator has left. */
function remainderOf(iterable: Value): Iterable<Value> {
  return iterable instanceof PIterator ? iterable.remaining() : (iterate(iterable) ?? [])
}

/** Passes over the elements after one before giving it, so the source is always left at the start of a step. */
function* everyNth(items: Iterable<Value>, stride: number): Iterable<Value> {
  const source = items[Symbol.iterator]()
  for (let first = source.next(); !first.done; first = source.next()) {
    let passed = 1
    while (passed < stride && !source.next().done) passed++
    yield first.value
  }
}
