import { PRegexp } from '../regexp/regexp.ts'
import { SemVerRange } from '../semver/range.ts'
import { SemVer } from '../semver/semver.ts'
import { Timespan } from '../time/timespan.ts'
import { Timestamp } from '../time/timestamp.ts'
import { Binary } from '../values/binary.ts'
import { PFloat } from '../values/numbers.ts'
import { DEFAULT, type Value } from '../values/value.ts'
import { NumericType } from './numeric.ts'
import { SemVerRangeType, SemVerType } from './semver.ts'
import { isStringType, RegexpType } from './strings.ts'
import { TimeType } from './time.ts'
import { PType } from './type.ts'

export class AnyType extends PType {
  constructor() {
    super('Any')
  }

  isInstance(): boolean {
    return true
  }

  override isAssignableFrom(): boolean {
    return true
  }

  override covers(): boolean {
    return true
  }
}

/** The element type of an empty collection: it takes every type, and fits into every type. */
export class UnitType extends PType {
  constructor() {
    super('Unit')
  }

  isInstance(): boolean {
    return true
  }

  override isAssignableFrom(): boolean {
    return true
  }

  override fitsInto(): boolean {
    return true
  }
}

export class UndefType extends PType {
  constructor() {
    super('Undef')
  }

  isInstance(value: Value): boolean {
    return value === null
  }
}

export class DefaultType extends PType {
  constructor() {
    super('Default')
  }

  isInstance(value: Value): boolean {
    return value === DEFAULT
  }
}

export class BinaryType extends PType {
  constructor() {
    super('Binary')
  }

  isInstance(value: Value): boolean {
    return value instanceof Binary
  }
}

export class BooleanType extends PType {
  constructor(readonly value: boolean | null = null) {
    super('Boolean')
  }

  isInstance(value: Value): boolean {
    return this.value === null ? typeof value === 'boolean' : value === this.value
  }

  override covers(other: PType): boolean {
    return other instanceof BooleanType && (this.value === null || this.value === other.value)
  }

  override generalize(): PType {
    return BOOLEAN
  }

  protected override argumentTexts(): string[] {
    return this.value === null ? [] : [String(this.value)]
  }
}

export class ScalarDataType extends PType {
  constructor() {
    super('ScalarData')
  }

  isInstance(value: Value): boolean {
    return typeof value !== 'object' || value instanceof PFloat
  }

  override covers(other: PType): boolean {
    return super.covers(other) || isStringType(other) || other instanceof NumericType || other instanceof BooleanType
  }
}

export class ScalarType extends PType {
  constructor() {
    super('Scalar')
  }

  isInstance(value: Value): boolean {
    return (
      SCALAR_DATA.isInstance(value) ||
      value instanceof PRegexp ||
      value instanceof SemVer ||
      value instanceof SemVerRange ||
      value instanceof Timestamp ||
      value instanceof Timespan
    )
  }

  override covers(other: PType): boolean {
    return (
      super.covers(other) ||
      SCALAR_DATA.covers(other) ||
      other instanceof RegexpType ||
      other instanceof SemVerType ||
      other instanceof SemVerRangeType ||
      other instanceof TimeType
    )
  }
}

export const ANY: PType = new AnyType()
export const UNIT: PType = new UnitType()
export const UNDEF: PType = new UndefType()
export const BOOLEAN: PType = new BooleanType()
export const SCALAR_DATA: PType = new ScalarDataType()
export const SCALAR: PType = new ScalarType()

export function acceptsUndef(type: PType): boolean {
  return type.isAssignableFrom(UNDEF)
}
