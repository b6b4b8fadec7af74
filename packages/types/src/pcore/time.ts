import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import type { Value } from '../values/value.ts'
import { reversedRangeError } from './numeric.ts'
import { PType, type TextStyle } from './type.ts'

/** A range of times, where null is an open end. */
export abstract class TimeType<T extends Timestamp | Timespan = Timestamp | Timespan> extends PType {
  private readonly low: bigint | number
  private readonly high: bigint | number

  constructor(
    name: string,
    readonly from: T | null,
    readonly to: T | null,
  ) {
    super(name)
    this.low = from?.nanos ?? -Infinity
    this.high = to?.nanos ?? Infinity
    if (this.low > this.high) throw reversedRangeError(String(from), String(to))
  }

  override covers(other: PType): boolean {
    return other instanceof TimeType && other.name === this.name && this.low <= other.low && this.high >= other.high
  }

  protected includes(time: T): boolean {
    return time.nanos >= this.low && time.nanos <= this.high
  }

  /** The ends of the range that both make up, if they overlap. */
  protected joinedEnds(other: TimeType<T>): [T | null, T | null] | undefined {
    if (this.high < other.low || other.high < this.low) return undefined
    return [this.low <= other.low ? this.from : other.from, this.high >= other.high ? this.to : other.to]
  }

  protected override argumentTexts(style: TextStyle): string[] {
    if (this.from === null && this.to === null) return []
    if (style.exact) return [String(this.low), String(this.high)]
    const from = this.from === null ? 'default' : `'${this.from}'`
    return this.to === null || this.low === this.high ? [from] : [from, `'${this.to}'`]
  }
}

export class TimestampType extends TimeType<Timestamp> {
  constructor(from: Timestamp | null = null, to: Timestamp | null = null) {
    super('Timestamp', from, to)
  }

  isInstance(value: Value): boolean {
    return value instanceof Timestamp && this.includes(value)
  }

  override generalize(): PType {
    return new TimestampType()
  }

  join(other: TimestampType): TimestampType | undefined {
    const ends = this.joinedEnds(other)
    return ends && new TimestampType(...ends)
  }
}

export class TimespanType extends TimeType<Timespan> {
  constructor(from: Timespan | null = null, to: Timespan | null = null) {
    super('Timespan', from, to)
  }

  isInstance(value: Value): boolean {
    return value instanceof Timespan && this.includes(value)
  }

  override generalize(): PType {
    return new TimespanType()
  }

  join(other: TimespanType): TimespanType | undefined {
    const ends = this.joinedEnds(other)
    return ends && new TimespanType(...ends)
  }
}
