import { PuppetError } from '@pupcat/diagnostics'
import { floatToString, type Integer, PFloat } from '../values/numbers.ts'
import type { Value } from '../values/value.ts'
import { PType } from './type.ts'

export function reversedRangeError(from: string, to: string): PuppetError {
  return new PuppetError('BAD_ARGUMENTS', `'from' must be less or equal to 'to'. Got (${from}, ${to})`)
}

/** An open end of the range is an infinity. `Numeric` itself takes no range. */
export class NumericType<Bound extends Integer = Integer> extends PType {
  readonly from: Bound | number
  readonly to: Bound | number

  constructor(name = 'Numeric', from: Bound | number = -Infinity, to: Bound | number = Infinity) {
    super(name)
    this.from = from
    this.to = to
    if (from > to) throw reversedRangeError(this.boundText(from), this.boundText(to))
  }

  isInstance(value: Value): boolean {
    return (
      typeof value === 'number' || typeof value === 'bigint' || (value instanceof PFloat && !Number.isNaN(value.value))
    )
  }

  includes(number: Integer): boolean {
    return number >= this.from && number <= this.to
  }

  /** Whether the range of `other` lies within this one's. */
  spans(other: NumericType): boolean {
    return this.from <= other.from && this.to >= other.to
  }

  override covers(other: PType): boolean {
    return other instanceof NumericType
  }

  /** The range as it is written between brackets. */
  rangeTexts(): string[] {
    const from = this.from === -Infinity ? 'default' : this.boundText(this.from)
    if (this.to !== Infinity) return [from, this.boundText(this.to)]
    return this.from === -Infinity ? [] : [from]
  }

  protected boundText(bound: Integer): string {
    return String(bound)
  }

  protected override argumentTexts(): string[] {
    return this.rangeTexts()
  }
}

export class IntegerType extends NumericType {
  constructor(from: Integer = -Infinity, to: Integer = Infinity) {
    super('Integer', from, to)
  }

  static exactly(value: Integer): IntegerType {
    return new IntegerType(value, value)
  }

  get isFinite(): boolean {
    return this.from !== -Infinity && this.to !== Infinity
  }

  override isInstance(value: Value): boolean {
    return (typeof value === 'number' || typeof value === 'bigint') && value >= this.from && value <= this.to
  }

  override covers(other: PType): boolean {
    return other instanceof IntegerType && this.spans(other)
  }

  override generalize(): PType {
    return INTEGER
  }

  /** The smallest range that holds both. */
  union(other: IntegerType): IntegerType {
    const lowest = this.from < other.from ? this : other
    const highest = this.to > other.to ? this : other
    return new IntegerType(lowest.from, highest.to)
  }

  /** This range as a constraint on a size, which is never negative. */
  asSize(): IntegerType {
    if (this.to < 0) return IntegerType.exactly(0)
    return this.from >= 0 ? this : new IntegerType(0, this.to)
  }
}

export class FloatType extends NumericType<number> {
  constructor(from = -Infinity, to = Infinity) {
    super('Float', from, to)
  }

  override isInstance(value: Value): boolean {
    return value instanceof PFloat && this.includes(value.value)
  }

  override covers(other: PType): boolean {
    return other instanceof FloatType && this.spans(other)
  }

  override generalize(): PType {
    return FLOAT
  }

  union(other: FloatType): FloatType {
    return new FloatType(Math.min(this.from, other.from), Math.max(this.to, other.to))
  }

  protected override boundText(bound: Integer): string {
    return floatToString(Number(bound))
  }
}

export const NUMERIC: PType = new NumericType()
export const INTEGER: IntegerType = new IntegerType()
export const FLOAT: PType = new FloatType()
/** The size of a string or collection that has no constraint. */
export const ANY_SIZE: IntegerType = new IntegerType(0)
